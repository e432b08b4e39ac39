import type { KeyboardEvent } from 'react';
import { Button } from '../../ui/Button';
import { arrowStep } from '../useDrag';
import { useStage } from './context';
import type { ViewControls } from './useViewControls';
import { useView } from './Zoomable';
import styles from './ZoomButtons.module.css';

export function ZoomButtons({ controls }: { controls: ViewControls }) {
  const { focus } = useStage().draft;
  const { view, maxZoom } = useView();
  const isFitted = view.zoom === 1;

  function onKeyDown(event: KeyboardEvent) {
    const direction = arrowStep(event, 1);
    if (direction) controls.look(direction);
    else controls.onKey(event, focus);
  }

  const button = (text: string, label: string, key: string, idle: boolean, onClick: () => void) => (
    <Button variant="quiet" label={label} title={`${label} (${key})`} idle={idle} onClick={onClick}>
      {text}
    </Button>
  );

  return (
    <div className={styles.bar} onKeyDown={onKeyDown}>
      {!isFitted && (
        <span className={styles.level}>
          {Number(view.zoom.toFixed(1))}×<span className={styles.forMouse}> · Shift+drag to pan</span>
          <span className={styles.forFingers}> · Two fingers pan</span>
        </span>
      )}
      {button('Fit', 'Fit the picture', '0', isFitted, controls.fit)}
      {button('−', 'Zoom out', '−', isFitted, () => controls.zoomOut(focus))}
      {button('+', 'Zoom in', '+', view.zoom === maxZoom, () => controls.zoomIn(focus))}
    </div>
  );
}
