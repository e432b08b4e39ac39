import { useId, type ReactNode } from 'react';
import type { Rect, Size } from '@/lib/crop';
import { computeCrop, exactCrop, needsFill, type ExactCrop } from '@/lib/crop/computeCrop';
import type { PublicRecord } from '@/lib/crop/record';
import type { CropArgs, CropConfig, Picture } from '@/lib/crop/types';
import { blurOf, fillBackground } from '../image/fill';

interface Props {
  /** The size of the original, in whose pixels `window` is measured. */
  picture: Size;
  /** Copies of the whole picture at any size, drawn one over the other. */
  layers: string[];
  window: Rect;
  label?: string;
  background?: string;
  /** Drawn behind the picture, in pixels of the original. */
  children?: ReactNode;
}

const Layers = ({ picture, layers }: Pick<Props, 'picture' | 'layers'>) =>
  layers.map((href) => (
    <image key={href} href={href} width={picture.width} height={picture.height} preserveAspectRatio="none" />
  ));

/** Fills its parent with one window of a picture. A view box is exact, where CSS offsets snap to whole pixels. */
export function WindowView({ picture, layers, window, label, background, children }: Props) {
  return (
    <svg
      viewBox={`${window.x} ${window.y} ${window.width} ${window.height}`}
      preserveAspectRatio="none"
      style={{ position: 'absolute', inset: 0, width: '100%', height: '100%', background }}
      {...(label ? { role: 'img', 'aria-label': label } : { 'aria-hidden': true })}
    >
      {children}
      <Layers picture={picture} layers={layers} />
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
  const isBlurred = picture.fill === 'blur' && needsFill(exact);
  return (
    <WindowView
      picture={picture}
      window={window}
      background={isBlurred ? undefined : fillBackground(picture, exact)}
      {...rest}
    >
      {isBlurred && <BlurFill picture={picture} layers={rest.layers} crop={exact} />}
    </WindowView>
  );
}

/** From the picture itself, since the placeholder that a site's box blurs has lost much of its colour. */
function BlurFill({
  picture,
  layers,
  crop,
}: Pick<CropViewProps, 'picture' | 'layers'> & { crop: ExactCrop }) {
  const id = useId();
  const { view, sigma } = blurOf(crop);
  return (
    <svg {...crop.window} viewBox={view} preserveAspectRatio="none">
      <filter id={id} colorInterpolationFilters="sRGB">
        <feGaussianBlur stdDeviation={sigma} />
        {!picture.hasAlpha && (
          <feComponentTransfer>
            <feFuncA type="discrete" tableValues="1" />
          </feComponentTransfer>
        )}
      </filter>
      <g filter={`url(#${id})`}>
        <Layers picture={picture} layers={layers} />
      </g>
    </svg>
  );
}
