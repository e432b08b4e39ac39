import { computeCrop } from '@/lib/crop';
import { toFractions } from '@/lib/crop/rect';
import { atRect } from '../../ui/placement';
import type { Outline } from '../previews/Previews';
import { useStage } from './context';
import marks from './marks.module.css';

/** Shows on the stage what one preview shows of the picture. */
export function OutlinedWindow({ name, args }: Outline) {
  const { picture, site } = useStage();
  const { window } = computeCrop(picture, args, site);
  return (
    <div
      role="img"
      aria-label={`Window of ${name}`}
      className={marks.window}
      style={atRect(toFractions(window, picture))}
    >
      <span>{name}</span>
    </div>
  );
}
