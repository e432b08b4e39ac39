import { useState, type KeyboardEvent, type PointerEvent } from 'react';
import type { Point, Size } from '@/lib/crop';
import { clamp, scaleSize, toFractions } from '@/lib/crop/rect';
import { Button } from '../../ui/Button';
import { NumberField } from '../../ui/NumberField';
import { atRect } from '../../ui/placement';
import { describeSize } from '../../ui/text';
import { CropView } from '../../ui/WindowView';
import { useStage } from '../stage/context';
import { arrowStep, twoWaySlider, useDrag } from '../useDrag';
import { PreviewCard } from './PreviewCard';
import type { Outline } from './Previews';
import styles from './Previews.module.css';

/** The output size that fills the preview's box, until a larger size is typed. */
const ROOM = { width: 900, height: 450 };
const FIRST_SIZE = { width: 640, height: 360 };
const SMALLEST_DRAGGED = 40;
const KEY_STEP = 10;
const NAME = 'Any shape';

export function FreePreview({ onOutline }: { onOutline(outline?: Outline): void }) {
  const { site, picture, layers, actions } = useStage();
  const [{ size, room }, setShape] = useState({ size: FIRST_SIZE, room: ROOM });
  const startDrag = useDrag();
  const { maxSide } = site.limits;
  const box = atRect(toFractions({ x: 0, y: 0, ...size }, room));

  function grow(by: Point) {
    const side = (wanted: number, most: number) =>
      Math.round(clamp(wanted, SMALLEST_DRAGGED, Math.min(most, maxSide)));
    setShape({
      room,
      size: { width: side(size.width + by.x, room.width), height: side(size.height + by.y, room.height) },
    });
  }

  function type(typed: Size) {
    setShape({
      size: typed,
      room: scaleSize(ROOM, Math.max(1, typed.width / ROOM.width, typed.height / ROOM.height)),
    });
  }

  function onPointerDown(event: PointerEvent) {
    const scale = room.width / (event.currentTarget.parentElement?.clientWidth ?? room.width);
    startDrag(event, {
      onMove: ({ x, y }) => grow({ x: x * scale, y: y * scale }),
      onCancel: () => setShape({ size, room }),
    });
  }

  function onKeyDown(event: KeyboardEvent) {
    const by = arrowStep(event, KEY_STEP);
    if (by) grow(by);
  }

  // No override can have this name.
  const asAlias = { ...size, alias: 'any shape', name: NAME };

  return (
    <PreviewCard alias={asAlias} args={size} isWide onOutline={onOutline}>
      <div className={styles.room} style={{ aspectRatio: ROOM.width / ROOM.height }}>
        <div className={styles.frame} style={box}>
          <CropView picture={picture} layers={layers} args={size} config={site} label={`${NAME} preview`} />
        </div>
        <div
          className={styles.grip}
          style={{ left: box.width, top: box.height }}
          {...twoWaySlider('Size of the preview', size.width / room.width, describeSize(size))}
          onPointerDown={onPointerDown}
          onKeyDown={onKeyDown}
        />
      </div>
      <div className={styles.sides}>
        <NumberField
          label="Width"
          min={1}
          max={maxSide}
          value={size.width}
          onChange={(width) => width && type({ ...size, width })}
        />
        <NumberField
          label="Height"
          min={1}
          max={maxSide}
          value={size.height}
          onChange={(height) => height && type({ ...size, height })}
        />
        {actions && (
          <Button icon="plus" onClick={() => actions.showAlias(size)}>
            Add as alias
          </Button>
        )}
      </div>
    </PreviewCard>
  );
}
