import { useEffect, useRef, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import type { Point } from '@/lib/crop';
import { ErrorMessage } from '../../ui/ErrorMessage';
import { useHydrated } from '../../ui/hooks';
import { atPoint, atRect } from '../../ui/placement';
import { classes } from '../../ui/text';
import { twoWaySlider } from '../useDrag';
import { useStage } from './context';
import { moveArea, moveFocus, resizeArea, type Handle } from './framing';
import marks from './marks.module.css';
import styles from './Stage.module.css';
import { useFramingGestures } from './useFramingGestures';

/** Two opposite corners reach every rectangle, so only those are named and take the keyboard. */
const HANDLES: (Handle & { cursor: string; name?: string })[] = [
  { x: 0.5, y: 0, cursor: 'ns' },
  { x: 0.5, y: 1, cursor: 'ns' },
  { x: 0, y: 0.5, cursor: 'ew' },
  { x: 1, y: 0.5, cursor: 'ew' },
  { x: 0, y: 0, cursor: 'nwse', name: 'Top left corner' },
  { x: 1, y: 0, cursor: 'nesw' },
  { x: 0, y: 1, cursor: 'nesw' },
  { x: 1, y: 1, cursor: 'nwse', name: 'Bottom right corner' },
];

const percent = (fraction: number) => `${Math.round(fraction * 100)}%`;
const describePoint = ({ x, y }: Point) => `${percent(x)} from the left, ${percent(y)} from the top`;

interface Props {
  isSuggested?: boolean;
  /** So that in a batch, the arrow keys work as soon as the next picture is there. */
  autoFocus?: boolean;
  children: ReactNode;
}

/** The picture with its focus and area. `children` are drawn over it, in fractions of it. */
export function Stage({ isSuggested = false, autoFocus, children }: Props) {
  const { editor, picture, draft, pictureUrl } = useStage();
  const { focus, area } = draft;
  const { onPressPicture, markHandlers } = useFramingGestures(isSuggested);
  const [failedUrl, setFailedUrl] = useState<string>();
  const isHydrated = useHydrated();
  const focusMark = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (autoFocus) focusMark.current?.focus({ preventScroll: true });
  }, [autoFocus]);

  function onKeyDown({ key }: KeyboardEvent) {
    if (key !== 'Delete' && key !== 'Backspace') return;
    editor.change({ area: null });
    focusMark.current?.focus();
  }

  return (
    <div className={styles.stage} style={{ '--ratio': picture.width / picture.height } as CSSProperties}>
      <div className={styles.room}>
        <div
          data-picture
          className={classes(styles.picture, isSuggested && marks.suggested)}
          style={{
            background:
              picture.hasAlpha || !picture.placeholder
                ? 'var(--checks)'
                : `url(${picture.placeholder}) 0 0 / 100% 100%`,
          }}
          onPointerDown={onPressPicture}
          onKeyDown={onKeyDown}
        >
          {/* Mounted anew once handlers work, so that an early failure is not missed. */}
          <img
            key={`${isHydrated}`}
            src={pictureUrl}
            alt="The whole picture"
            draggable={false}
            onError={() => setFailedUrl(pictureUrl)}
          />
          <div className={styles.overlays}>
            {area && <div className={marks.area} style={atRect(area)} />}
            {children}
          </div>
          <div
            ref={focusMark}
            className={classes(marks.focus, styles.focus)}
            style={atPoint(focus)}
            {...twoWaySlider('Focus', focus.x, describePoint(focus))}
            {...markHandlers(moveFocus)}
          />
          {area && (
            <>
              <div
                className={styles.area}
                style={atRect(area)}
                {...twoWaySlider(
                  'Area',
                  area.x,
                  `${describePoint(area)}, ${percent(area.width)} wide, ${percent(area.height)} high`,
                )}
                {...markHandlers(moveArea, { isSeeThrough: true })}
              />
              {HANDLES.map(({ name, cursor, ...handle }, index) => {
                const at = { x: area.x + handle.x * area.width, y: area.y + handle.y * area.height };
                return (
                  <div
                    key={index}
                    className={styles.handle}
                    style={{ ...atPoint(at), cursor: `${cursor}-resize` }}
                    {...(name && twoWaySlider(name, at.x, describePoint(at)))}
                    {...markHandlers((start, by) => resizeArea(start, handle, by))}
                  />
                );
              })}
            </>
          )}
        </div>
      </div>
      {failedUrl === pictureUrl && (
        <div className={styles.failure}>
          <ErrorMessage>The picture cannot be loaded. Reload the page to try again.</ErrorMessage>
        </div>
      )}
    </div>
  );
}
