import { useMemo, useState } from 'react';
import type { CropConfig, ImageRecord } from '@/lib/crop';
import { openWarnings } from '@/lib/crop/warnings';
import { Badge } from '../../ui/Badge';
import { Dialog } from '../../ui/Dialog';
import { muted, truncated } from '../../ui/text';
import { groupWarnings } from './groupWarnings';
import styles from './WarningBadge.module.css';

interface Props {
  record: ImageRecord;
  config: CropConfig;
  tabIndex: number;
}

/** Names the gravest warning and its first alias. It opens the whole list, since a touch screen shows no tooltip. */
export function WarningBadge({ record, config, tabIndex }: Props) {
  const [isOpen, setOpen] = useState(false);
  const groups = useMemo(() => groupWarnings(openWarnings(record, config)), [record, config]);
  const [first] = groups;
  if (!first) return null;
  const others = first.aliases.length - 1;
  const whole = groups.map(({ name, aliases }) => `${name}: ${aliases.join(', ')}`).join('. ');

  return (
    <>
      <button
        type="button"
        className={styles.button}
        tabIndex={tabIndex}
        title={whole}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <Badge tone="warning" icon="warning">
          <span className={truncated}>
            {first.name}: {first.aliases[0]}
          </span>
          {[others > 0 && `+${others}`, groups.length > 1 && '…'].filter(Boolean).join(' ')}
        </Badge>
      </button>
      {isOpen && (
        // Key presses in the dialog must not reach the grid around it.
        <div className={styles.dialog} onKeyDown={(event) => event.stopPropagation()}>
          <Dialog title={`Warnings of ${record.path}`} onClose={() => setOpen(false)}>
            {groups.map(({ name, aliases }) => (
              <div key={name}>
                <h3>{name}</h3>
                <p>{aliases.join(', ')}</p>
              </div>
            ))}
            <p className={muted}>Open the picture to mend or accept them.</p>
          </Dialog>
        </div>
      )}
    </>
  );
}
