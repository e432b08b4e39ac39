import { useMemo, useState, type CSSProperties, type KeyboardEvent } from 'react';
import type { Alias, Size } from '@/lib/crop';
import { overrideFor } from '@/lib/crop/alias';
import { clamp } from '@/lib/crop/rect';
import { openWarnings } from '@/lib/crop/warnings';
import { Icon } from '../../ui/Icon';
import { classes, describeSize, truncated } from '../../ui/text';
import { CropView } from '../../ui/WindowView';
import { useStage } from '../stage/context';
import styles from './CropSheet.module.css';
import { captionWidth, fitTiles, ratioOf } from './fitTiles';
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
  /** What they are to fill, in CSS pixels. Without it, the class decides their size. */
  room?: Size;
  onOutline?(outline?: Outline): void;
}

/** Every alias, small, as a button that opens its override. They are one stop for the Tab key. */
export function CropSheet({ className, room, onOutline }: Props) {
  const { site } = useStage();
  // From tall to wide, so that like shapes share a row.
  const aliases = useMemo(() => [...site.aliases].sort((a, b) => ratioOf(a) - ratioOf(b)), [site.aliases]);
  const heights = useMemo(() => room && fitTiles(aliases, room), [aliases, room]);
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
        style={{ '--count': aliases.length } as CSSProperties}
        onKeyDown={onKeyDown}
      >
        {aliases.map((alias, index) => (
          <Tile
            key={alias.alias}
            alias={alias}
            height={heights?.[index]}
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
  height?: number;
  isStop: boolean;
  onOpen(): void;
}

function Tile({ alias, height, isStop, onOutline, onOpen }: TileProps) {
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
      style={
        {
          '--ratio': ratioOf(alias),
          ...(height && { '--height': `${height}px`, minWidth: captionWidth(alias) }),
        } as CSSProperties
      }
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
