import type { Picture } from '@/lib/crop/types';
import type { Rect, Size } from '@/lib/crop';
import { computeCrop, exactCrop, needsFill } from '@/lib/crop/computeCrop';
import type { PublicRecord } from '@/lib/crop/record';
import type { CropArgs, CropConfig } from '@/lib/crop/types';
import { fillBackground } from '../image/fill';

interface Props {
  /** The size of the source, in which `window` is measured. */
  picture: Size;
  /** Copies of the whole picture at any size, drawn one over the other. */
  layers: string[];
  window: Rect;
  label?: string;
  background?: string;
}

/** Fills its parent with one window of a picture. A view box is exact, where CSS offsets snap to whole pixels. */
export function WindowView({ picture, layers, window, label, background }: Props) {
  return (
    <svg
      viewBox={`${window.x} ${window.y} ${window.width} ${window.height}`}
      preserveAspectRatio="none"
      style={{ position: 'absolute', inset: 0, width: '100%', height: '100%', background }}
      {...(label ? { role: 'img', 'aria-label': label } : { 'aria-hidden': true })}
    >
      {layers.map((href) => (
        <image
          key={href}
          href={href}
          width={picture.width}
          height={picture.height}
          preserveAspectRatio="none"
        />
      ))}
    </svg>
  );
}

interface CropViewProps extends Pick<Props, 'layers' | 'label'> {
  picture: Picture & Pick<PublicRecord, 'hasAlpha' | 'placeholder'>;
  args: CropArgs;
  config: CropConfig;
}

/** The same for the crop that the server would deliver, with its fill. */
export function CropView({ picture, args, config, ...rest }: CropViewProps) {
  const exact = exactCrop(picture, args, config);
  const window = needsFill(exact) ? exact.window : computeCrop(picture, args, config).window;
  return (
    <WindowView picture={picture} window={window} background={fillBackground(picture, exact)} {...rest} />
  );
}
