import { useState, type CSSProperties, type KeyboardEvent } from 'react';
import type { Alias } from '@/lib/crop';
import { overrideFor } from '@/lib/crop/alias';
import { clamp } from '@/lib/crop/rect';
import { openWarnings } from '@/lib/crop/warnings';
import { Icon } from '../../ui/Icon';
import { classes, describeSize, truncated } from '../../ui/text';
import { CropView } from '../../ui/WindowView';
import { useStage } from '../stage/context';
import styles from './CropSheet.module.css';
import { OverrideDialog } from './OverrideDialog';
import type { Outline } from './Previews';
import { usePointedAt } from './usePointedAt';
import { WARNINGS } from './warnings';

const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  Home: -Infinity,
  ArrowRight: 1,
  ArrowDown: 1,
  End: Infinity,
};

interface Props {
  className?: string;
  /** In CSS pixels. Without it, the class decides. */
  tileHeight?: number;
  onOutline?(outline?: Outline): void;
}

/** Every alias, small, as a button that opens its override. They are one stop for the Tab key. */
export function CropSheet({ className, tileHeight, onOutline }: Props) {
  const { aliases } = useStage().site;
  const [stop, setStop] = useState(0);
  const [adjusting, setAdjusting] = useState<Alias>();
  const last = aliases.length - 1;

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const step = STEPS[event.key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    const index = clamp(stop + step, 0, last);
    setStop(index);
    event.currentTarget.querySelectorAll('button')[index]?.focus();
  }

  return (
    <>
      <div
        role="toolbar"
        aria-label="All crops"
        className={classes(styles.sheet, className)}
        style={{ '--count': aliases.length, '--height': tileHeight && `${tileHeight}px` } as CSSProperties}
        onKeyDown={onKeyDown}
      >
        {aliases.map((alias, index) => (
          <Tile
            key={alias.alias}
            alias={alias}
            isStop={index === Math.min(stop, last)}
            onOutline={onOutline}
            onOpen={() => {
              setStop(index);
              setAdjusting(alias);
            }}
          />
        ))}
      </div>
      {adjusting && <OverrideDialog alias={adjusting} onClose={() => setAdjusting(undefined)} />}
    </>
  );
}

interface TileProps extends Pick<Props, 'onOutline'> {
  alias: Alias;
  isStop: boolean;
  onOpen(): void;
}

function Tile({ alias, isStop, onOutline, onOpen }: TileProps) {
  const { site, picture, layers } = useStage();
  const { name } = alias;
  const args = { alias: alias.alias };
  const pointing = usePointedAt({ name, args }, onOutline);
  const warnings = openWarnings(picture, { ...site, aliases: [alias] }).map(
    ({ warning }) => WARNINGS[warning],
  );
  const isManual = overrideFor(picture, alias.alias) !== undefined;
  const label = [`${name}, ${describeSize(alias)}`, ...(isManual ? ['Manual'] : []), ...warnings].join('. ');
  return (
    <button
      type="button"
      className={classes(styles.tile, isManual && styles.manual, warnings.length > 0 && styles.warned)}
      style={{ '--ratio': alias.width / alias.height } as CSSProperties}
      aria-label={label}
      aria-haspopup="dialog"
      title={label}
      tabIndex={isStop ? 0 : -1}
      onClick={onOpen}
      {...pointing}
    >
      <span className={styles.frame}>
        <CropView picture={picture} layers={layers} args={args} config={site} />
      </span>
      <span className={styles.caption}>
        {warnings.length > 0 && <Icon name="warning" size={12} />}
        {isManual && <Icon name="adjust" size={12} />}
        <span className={truncated}>{name}</span>
      </span>
    </button>
  );
}
