import { forwardRef } from 'react';
import { AutoSizedImg } from './image/AutoSizedImg';
import { checkProps } from './image/checkProps';
import { fixedShape, withAutoSizes, type FixedShape } from './image/fixedShape';
import { fixedStyle } from './image/fixedStyle';
import { USUAL_STEP } from './image/fluid/download';
import { FluidImage } from './image/FluidImage';
import { Preloads } from './image/Preloads';
import type { KnownPicture } from './image/knownPicture';
import { FETCH_PRIORITY, IS_REACT_18 } from './image/reactVersion';
import { defaultBaseUrl, hasFiles } from './image/site';
import type { CropUpImageProps } from './image/types';

/** A picture from CropUp, framed as its editor marked it. It has no hooks, so it also renders as a server component. */
export const CropUpImage = forwardRef<HTMLImageElement, CropUpImageProps>(function CropUpImage(props, ref) {
  if (process.env.NODE_ENV !== 'production') checkProps(props);
  // prettier-ignore
  const {
    src, image, config, alias, width, height, args, sizes, sources, fill, upscaleStep = fill ? USUAL_STEP : undefined, priority, unstyled,
    baseUrl = defaultBaseUrl(), format, quality, background, keepWhole, effects, fallback, grant, ...rest
  } = props;
  const options = { baseUrl, format, quality, background, keepWhole, effects, fallback, grant };
  const known: KnownPicture = { path: src ?? image?.path, image, config, options };
  const attributes = {
    loading: priority ? ('eager' as const) : ('lazy' as const),
    [FETCH_PRIORITY]: priority ? 'high' : undefined,
    ...rest,
    alt: rest.alt ?? image?.alt ?? '',
  };

  if (upscaleStep !== undefined) {
    // Plain files cannot be cropped for each size.
    const fluid = { ...known, upscaleStep: upscaleStep || +hasFiles(options), args: args ?? alias };
    const style = fill ? ({ position: 'absolute', inset: 0, ...rest.style } as const) : rest.style;
    const key = JSON.stringify({ ...fluid, image: image?.revision });
    return <FluidImage key={key} ref={ref} {...attributes} {...{ fluid, width, height, style }} />;
  }

  const [shape, ...others] = withAutoSizes(attributes.loading === 'lazy', [
    fixedShape(known, props, sizes),
    ...(sources ?? []).map((each) => ({
      media: each.media,
      ...fixedShape(known, each, each.sizes ?? sizes),
    })),
  ]) as [FixedShape, ...FixedShape[]];
  const style = { ...fixedStyle(known, props, shape, unstyled), ...rest.style };
  const Img = shape.sizes?.startsWith('auto') ? AutoSizedImg : 'img';
  // `src` goes last: a browser may start to load as soon as it is set.
  const img = <Img ref={ref} {...attributes} style={style} {...shape} />;
  if (!sources) return img;
  return (
    <picture>
      {/* React 19 moves the links to the head. React 18 would leave them here, where they gain nothing. */}
      {priority && !IS_REACT_18 && <Preloads {...rest} choices={[...others, shape]} />}
      {others.map((other, index) => (
        <source key={index} {...other} src={undefined} />
      ))}
      {img}
    </picture>
  );
});
