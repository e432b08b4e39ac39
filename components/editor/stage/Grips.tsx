import { useLayoutEffect, useRef, type CSSProperties } from 'react';
import type { Rect, Size } from '@/lib/crop';
import { centreOf } from '@/lib/crop/rect';
import { atPoint, atRect } from '../../ui/placement';
import { classes } from '../../ui/text';
import { useStage } from './context';
import styles from './Grips.module.css';
import { AREA, FOCUS, HANDLES } from './markKinds';
import marks from './marks.module.css';
import type { MarkProps } from './useFramingGestures';

/** In CSS pixels. The focus ring covers an area smaller than this, so dragging the ring moves the area. */
const CRAMPED = 56;

interface Props {
  /** The picture's size on the screen, once it is known. */
  shown?: Size;
  markProps: MarkProps;
  focusMark(name: string): void;
}

/** All that can be grabbed on the picture. */
export function Grips({ shown, ...props }: Props) {
  const { focus, area } = useStage().draft;
  const areaSide = area && shown && Math.max(area.width * shown.width, area.height * shown.height);
  return (
    <>
      <div
        className={classes(marks.focus, styles.focus)}
        style={{ ...atPoint(focus), '--area-side': areaSide ? `${areaSide}px` : undefined } as CSSProperties}
        {...props.markProps(FOCUS)}
      />
      {area && <AreaGrips area={area} isCramped={(areaSide ?? Infinity) < CRAMPED} {...props} />}
    </>
  );
}

function AreaGrips({ area, isCramped, markProps, focusMark }: Props & { area: Rect; isCramped: boolean }) {
  const ref = useRef<HTMLDivElement>(null);

  // Clearing or undoing the area removes its element, which would lose the keyboard focus.
  useLayoutEffect(() => {
    const grips = ref.current;
    return () => {
      if (grips?.contains(document.activeElement)) focusMark(FOCUS.name);
    };
  }, [focusMark]);

  return (
    <div
      ref={ref}
      className={classes(styles.grips, isCramped && styles.cramped)}
      style={atRect({ ...area, ...centreOf(area) })}
    >
      <div className={styles.area} {...markProps(AREA)} />
      {HANDLES.map((handle) => (
        <div
          key={handle.name}
          className={styles.handle}
          style={{ '--x': handle.at.x, '--y': handle.at.y, cursor: handle.cursor } as CSSProperties}
          {...markProps(handle)}
          tabIndex={handle.isTabStop ? 0 : -1}
        />
      ))}
    </div>
  );
}
