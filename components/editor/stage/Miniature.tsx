import type { Size } from '@/lib/crop';
import type { Framing } from '@/lib/crop/marked';
import { atPoint, atRect } from '../../ui/placement';
import marks from './marks.module.css';

const TALLEST = 200;

/** A small picture with a focus and area marked on it, for comparing. */
export function Miniature({ size, url, framing }: { size: Size; url: string; framing: Framing }) {
  const ratio = size.width / size.height;
  return (
    <div
      className={marks.miniature}
      style={{ aspectRatio: ratio, width: `min(100%, ${TALLEST * ratio}px)`, maxHeight: TALLEST }}
    >
      <img src={url} alt="" />
      {framing.area && <div className={marks.area} style={atRect(framing.area)} />}
      <div className={marks.focus} style={atPoint(framing.focus)} />
    </div>
  );
}
