'use client';

import { useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { holdTouches } from '@/components/ui/holdTouches';
import { clamp } from '@/lib/crop/rect';
import styles from './Resizable.module.css';
import { useDownloads } from './useDownloads';

const WIDTH = { min: 15, max: 100 };
const HEIGHT = { min: 60, max: 400 };

/** A box with a handle and sliders. `compared` goes in a second box of the same size. */
export function Resizable({ children, compared }: { children: ReactNode; compared?: ReactNode }) {
  const [width, setWidth] = useState(75);
  const [height, setHeight] = useState(200);
  const stage = useRef<HTMLDivElement>(null);
  const downloads = useDownloads(stage);
  const size = { width: `${width}%`, height };

  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent) {
    if (!currentTarget.hasPointerCapture(pointerId) || !stage.current) return;
    const bounds = stage.current.getBoundingClientRect();
    setWidth(clamp((100 * (clientX - bounds.left)) / bounds.width, WIDTH.min, WIDTH.max));
    setHeight(clamp(Math.round(clientY - bounds.top), HEIGHT.min, HEIGHT.max));
  }

  return (
    <div className={styles.resizable}>
      <div className={styles.sliders}>
        <label>
          Width
          <input type="range" {...WIDTH} value={width} onChange={({ target }) => setWidth(+target.value)} />
        </label>
        <label>
          Height
          <input
            type="range"
            {...HEIGHT}
            value={height}
            onChange={({ target }) => setHeight(+target.value)}
          />
        </label>
      </div>
      <figure>
        <div ref={stage}>
          <div className={styles.box} style={size}>
            {children}
            <span
              ref={holdTouches}
              className={styles.handle}
              title="Drag to resize"
              onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
              onPointerMove={drag}
            />
          </div>
        </div>
        <figcaption className={styles.downloads}>
          Downloads: {downloads.length}. <code>{downloads.slice(-3).join(' → ')}</code>
        </figcaption>
      </figure>
      {compared && (
        <figure>
          <div className={styles.box} style={size}>
            {compared}
          </div>
          <figcaption>A centre crop of the same size</figcaption>
        </figure>
      )}
    </div>
  );
}
