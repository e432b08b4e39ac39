import { useEffect, useState, type KeyboardEvent } from 'react';
import Cropper from 'react-easy-crop';
import type { Alias, Rect } from '@/lib/crop';
import { aliasWindow, overrideFor } from '@/lib/crop/alias';
import { toFractions, toPixels } from '@/lib/crop/rect';
import { Button, ButtonRow } from '../../ui/Button';
import { Dialog } from '../../ui/Dialog';
import { holdTouches } from '../../ui/holdTouches';
import { useMediaQuery } from '../../ui/hooks';
import { muted } from '../../ui/text';
import { useStage } from '../stage/context';
import { fitInside, withoutOverride } from '../stage/framing';
import { KeepClearZone } from './KeepClearZone';
import styles from './OverrideDialog.module.css';

const PERCENT = { width: 100, height: 100 };
const USUAL_MAX_ZOOM = 8;
/** react-easy-crop measures the picture in screen pixels, so it reports even an untouched window a little off. */
const NOISE = 0.002;

const differs = (a: Rect, b: Rect) =>
  (['x', 'y', 'width', 'height'] as const).some((side) => Math.abs(a[side] - b[side]) > NOISE);

/** With no size, as in a closing dialog, the cropper reports NaN, which would cause an endless update loop. */
const isMeasured = (...values: number[]) => values.every(Number.isFinite);

const CHECK_SIZE = 16;

/** Focuses the crop, or its frame until the picture has loaded, so that the focus does not start on Cancel. */
function focusCrop(frame: HTMLElement | null) {
  (frame?.querySelector<HTMLElement>('[role=application]') ?? frame)?.focus({ preventScroll: true });
}

export function OverrideDialog({ alias, onClose }: { alias: Alias; onClose(): void }) {
  const { editor, site, picture, pictureUrl } = useStage();
  const isTouchScreen = useMediaQuery('(pointer: coarse)');
  const ratio = alias.width / alias.height;
  const [start] = useState(() => toFractions(aliasWindow(picture, alias, site), picture));
  // The cropper measures itself as it mounts, so it waits for its frame to be in the open dialog.
  const [frame, setFrame] = useState<HTMLElement | null>(null);
  const [crop, setCrop] = useState({ x: 0, y: 0 });
  const [zoom, setZoom] = useState(1);
  const [shown, setShown] = useState(start);
  // While it loads, the cropper reports default windows, which must not count as changes.
  const [isTouched, setTouched] = useState(false);
  const [isLoaded, setLoaded] = useState(false);

  // A window that needs more than the greatest zoom would open as a different one.
  const startZoom = Math.min(1, (picture.height * ratio) / picture.width) / start.width;
  const maxZoom = Math.max(USUAL_MAX_ZOOM, Math.ceil(startZoom * 1.5));

  useEffect(() => focusCrop(frame), [frame, isLoaded]);
  useEffect(() => holdTouches(frame), [frame]);

  function apply() {
    if (isTouched && differs(shown, start)) {
      editor.change({ overrides: { ...picture.overrides, [alias.alias]: fitInside(shown) } });
    }
    onClose();
  }

  function remove() {
    editor.change(withoutOverride(picture, alias.alias));
    onClose();
  }

  function applyOnEnter(event: KeyboardEvent) {
    // A repeating Enter is still the press that opened the dialog.
    if (event.key !== 'Enter' || event.repeat || event.ctrlKey || event.metaKey) return;
    // Otherwise the same press would activate the button that regains the keyboard focus.
    event.preventDefault();
    apply();
  }

  return (
    <Dialog title={`Manual override for ${alias.name}`} wide onClose={onClose}>
      <p className={muted}>
        {isTouchScreen
          ? 'Drag the picture, and tap Apply.'
          : 'Drag the picture or use the arrow keys, and press Enter to apply.'}{' '}
        An override stays as it is when the focus or area changes.
      </p>
      <div className={styles.cropper} onKeyDown={applyOnEnter} onPointerDown={() => focusCrop(frame)}>
        <div
          ref={setFrame}
          tabIndex={-1}
          style={{ aspectRatio: ratio, width: `min(100cqw, 100cqh * ${ratio})` }}
        >
          {frame && (
            <Cropper
              image={pictureUrl}
              aspect={ratio}
              objectFit={picture.width / picture.height < ratio ? 'horizontal-cover' : 'vertical-cover'}
              crop={crop}
              zoom={zoom}
              maxZoom={maxZoom}
              keyboardStep={10}
              style={{ mediaStyle: { backgroundSize: `${CHECK_SIZE / zoom}px ${CHECK_SIZE / zoom}px` } }}
              initialCroppedAreaPercentages={toPixels(start, PERCENT)}
              onCropChange={(next) => isMeasured(next.x, next.y) && setCrop(next)}
              onZoomChange={(next) => isMeasured(next) && setZoom(next)}
              onCropAreaChange={(area) =>
                isMeasured(...Object.values(area)) && setShown(toFractions(area, PERCENT))
              }
              onInteractionStart={() => setTouched(true)}
              onMediaLoaded={() => setLoaded(true)}
              cropperProps={{
                role: 'application',
                'aria-label': `Window of ${alias.name}`,
                children: <KeepClearZone alias={alias} />,
              }}
            />
          )}
        </div>
      </div>
      <div className={styles.footer}>
        <label>
          Zoom
          <input
            type="range"
            min={1}
            max={maxZoom}
            step={0.05}
            value={zoom}
            disabled={!isLoaded}
            onKeyDown={applyOnEnter}
            onChange={({ target }) => {
              const wanted = target.valueAsNumber;
              setTouched(true);
              // The offset grows with the zoom, or the middle of the window would drift.
              setCrop({ x: (crop.x * wanted) / zoom, y: (crop.y * wanted) / zoom });
              setZoom(wanted);
            }}
          />
        </label>
        <ButtonRow end>
          {overrideFor(picture, alias.alias) && <Button onClick={remove}>Back to automatic</Button>}
          <Button onClick={onClose}>Cancel</Button>
          <Button variant="primary" onClick={apply}>
            Apply
          </Button>
        </ButtonRow>
      </div>
    </Dialog>
  );
}
