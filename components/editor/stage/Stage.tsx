import { useEffect, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import { scaleSize } from '@/lib/crop/rect';
import { ErrorMessage } from '../../ui/ErrorMessage';
import { holdTouches } from '../../ui/holdTouches';
import { useHydrated } from '../../ui/hooks';
import { atRect } from '../../ui/placement';
import { classes } from '../../ui/text';
import { useDragger } from '../useDrag';
import { useStage } from './context';
import { Detail } from './Detail';
import { Grips } from './Grips';
import { FOCUS } from './markKinds';
import marks from './marks.module.css';
import styles from './Stage.module.css';
import { useFramingGestures } from './useFramingGestures';
import { useLayout } from './useLayout';
import { useMarkFocus } from './useMarkFocus';
import { usePointerView } from './usePointerView';
import { useViewControls } from './useViewControls';
import { useWheelZoom } from './useWheelZoom';
import { useView } from './Zoomable';
import { ZoomButtons } from './ZoomButtons';

interface Props {
  isSuggested?: boolean;
  /** So that in a batch, the arrow keys work as soon as the next picture is there. */
  autoFocus?: boolean;
  /** The wheel zooms without Ctrl. Not for a stage inside someone else's page, which must still scroll. */
  ownsWheel?: boolean;
  children: ReactNode;
}

/** The picture with its focus and area. `children` are drawn over it, in fractions of it. */
export function Stage({ isSuggested = false, autoFocus, ownsWheel = false, children }: Props) {
  const { picture, draft, pictureUrl } = useStage();
  const { view } = useView();
  const [failedUrl, setFailedUrl] = useState<string>();
  const isHydrated = useHydrated();
  const stageRef = useRef<HTMLDivElement>(null);
  const boxRef = useRef<HTMLDivElement>(null);

  const layout = useLayout(stageRef, boxRef);
  const controls = useViewControls(layout);
  const dragger = useDragger();
  const markFocus = useMarkFocus(stageRef);
  const { focusMark } = markFocus;
  const { onPressPicture, markProps } = useFramingGestures(isSuggested, dragger, controls, markFocus);
  const onPressStage = usePointerView(stageRef, boxRef, dragger);
  useWheelZoom(stageRef, boxRef, dragger, ownsWheel);

  useEffect(() => {
    if (autoFocus) focusMark(FOCUS.name);
  }, [autoFocus, focusMark]);

  return (
    <div
      ref={stageRef}
      className={styles.stage}
      style={{ '--ratio': picture.width / picture.height, '--zoom': view.zoom } as CSSProperties}
      onPointerDownCapture={onPressStage}
      // A middle click would start the browser's own scrolling.
      onMouseDown={(event) => dragger.isBusy() && event.preventDefault()}
    >
      <ZoomButtons controls={controls} />
      <div className={styles.room}>
        <div ref={boxRef} className={styles.box}>
          <div
            ref={holdTouches}
            data-picture
            className={classes(styles.picture, isSuggested && marks.suggested)}
            style={{
              ...atRect({ ...view, width: view.zoom, height: view.zoom }),
              background:
                picture.hasAlpha || !picture.placeholder
                  ? 'var(--checks)'
                  : `url(${picture.placeholder}) 0 0 / 100% 100%`,
            }}
            onPointerDown={onPressPicture}
            // The gesture moves the keyboard focus to a mark, which the browser's default action would undo.
            onMouseDown={(event) => event.preventDefault()}
          >
            {/* Mounted anew so that an early failure is not missed, and an old picture is not stretched. */}
            <img
              key={`${isHydrated} ${pictureUrl}`}
              src={pictureUrl}
              alt="The whole picture"
              draggable={false}
              onError={() => setFailedUrl(pictureUrl)}
            />
            {layout && view.zoom > 1 && <Detail layout={layout} />}
            <div className={styles.overlays}>
              {draft.area && <div className={marks.area} style={atRect(draft.area)} />}
              {children}
            </div>
            <Grips
              shown={layout && scaleSize(layout.box, view.zoom)}
              markProps={markProps}
              focusMark={focusMark}
            />
          </div>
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
