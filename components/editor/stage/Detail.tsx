import { useEffect, useState } from 'react';
import type { Rect } from '@/lib/crop';
import { WHOLE, intersection, roundWindow, scaleSize, toFractions, toPixels } from '@/lib/crop/rect';
import { atRect } from '../../ui/placement';
import { useStage } from './context';
import { roomIn, type Layout } from './useLayout';
import { inPicture } from './view';
import { useView } from './Zoomable';

/** How long the view must have been still, in milliseconds. */
const REST = 250;

interface Part {
  url: string;
  rect: Rect;
}

/** A sharp copy of what the zoomed stage shows. Until it is there, or if it fails, the whole copy shows. */
export function Detail({ layout }: { layout: Layout }) {
  const { picture, detailUrl } = useStage();
  const { view } = useView();
  const [loading, setLoading] = useState<Part>();
  const [loaded, setLoaded] = useState<Part>();

  const room = roomIn(layout);
  const seen = intersection({ ...scaleSize(room, 1 / view.zoom), ...inPicture(view, room) }, WHOLE);
  const pixels = roundWindow(toPixels(seen, picture), picture);
  const url = detailUrl?.(pixels, toPixels(seen, scaleSize(layout.box, view.zoom * devicePixelRatio)));
  const { x, y, width, height } = toFractions(pixels, picture);

  useEffect(() => {
    if (!url) return;
    const timer = setTimeout(() => setLoading({ url, rect: { x, y, width, height } }), REST);
    return () => clearTimeout(timer);
  }, [url, x, y, width, height]);

  if (!url) return null;
  return [loaded, loading?.url !== loaded?.url && loading].map(
    (part) =>
      part && (
        <img
          key={part.url}
          src={part.url}
          alt=""
          hidden={part !== loaded}
          // The low-resolution copy must not show through transparent parts.
          style={{ ...atRect(part.rect), background: picture.hasAlpha ? 'var(--checks)' : undefined }}
          onLoad={() => setLoaded(part)}
        />
      ),
  );
}
