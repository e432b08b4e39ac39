import type { ReactNode } from 'react';
import type { Alias } from '@/lib/crop';
import { Button } from '../../ui/Button';
import { classes, describeSize, muted } from '../../ui/text';
import { useStage } from '../stage/context';
import type { Outline } from './Previews';
import styles from './Previews.module.css';
import { usePointedAt } from './usePointedAt';
import { WarningNotes } from './WarningNotes';

interface Props {
  /** A size that is no alias is cropped as an alias of that size with no override would be. */
  alias: Alias;
  args: Outline['args'];
  isWide: boolean;
  onOutline(outline?: Outline): void;
  /** Shown beside the name, and under the preview. */
  buttons?: ReactNode;
  notes?: ReactNode;
  children: ReactNode;
}

export function PreviewCard({ alias, args, isWide, onOutline, buttons, notes, children }: Props) {
  const { actions } = useStage();
  const { name } = alias;
  const pointing = usePointedAt({ name, args }, onOutline);
  return (
    <section aria-label={name} className={classes(styles.card, isWide && styles.wide)} {...pointing}>
      <header>
        <h2>
          {name} <span className={muted}>{describeSize(alias)}</span>
        </h2>
        {buttons}
        {actions && (
          <Button
            small
            variant="quiet"
            icon="link"
            label={`Copy a URL or snippet for ${name}`}
            onClick={() => actions.showLinks(name, args)}
          />
        )}
      </header>
      {children}
      <div className={styles.notes} aria-live="polite">
        {notes}
        <WarningNotes alias={alias} />
      </div>
    </section>
  );
}
