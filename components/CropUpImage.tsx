import { forwardRef, version } from 'react';
import { checkProps } from './image/checkProps';
import { fixedShape } from './image/fixedShape';
import { fixedStyle } from './image/fixedStyle';
import { FluidImage } from './image/FluidImage';
import { Preloads } from './image/Preloads';
import { defaultBaseUrl, type KnownPicture } from './image/knownPicture';
import type { CropUpImageProps } from './image/types';

const IS_REACT_18 = version.startsWith('18.');
// React 18 knows the attribute only in lower case, and React 19 only in camel case.
const FETCH_PRIORITY = IS_REACT_18 ? 'fetchpriority' : 'fetchPriority';

/** A picture from CropUp, framed as its editor marked it. It has no hooks, so it also renders as a server component. */
export const CropUpImage = forwardRef<HTMLImageElement, CropUpImageProps>(function CropUpImage(props, ref) {
  if (process.env.NODE_ENV !== 'production') checkProps(props);
  // prettier-ignore
  const {
    src, image, config, alias, width, height, args, sizes, sources, upscaleStep, priority, unstyled,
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
    const fluid = { ...known, upscaleStep, args: args ?? alias };
    const key = JSON.stringify({ ...fluid, image: image?.revision });
    return <FluidImage key={key} ref={ref} {...attributes} {...{ fluid, width, height }} />;
  }

  const shape = fixedShape(known, props, sizes);
  const style = { ...fixedStyle(known, props, shape, unstyled), ...rest.style };
  // `src` goes last: a browser may start to load as soon as it is set.
  const img = <img ref={ref} {...attributes} style={style} {...shape} />;
  if (!sources) return img;
  const others = sources.map((each) => ({
    media: each.media,
    ...fixedShape(known, each, each.sizes ?? sizes),
  }));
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
