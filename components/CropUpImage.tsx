import { forwardRef, version } from 'react';
import { checkProps } from './image/checkProps';
import { argsOf, fixedShape } from './image/fixedShape';
import { FluidImage } from './image/FluidImage';
import { placeholder } from './image/placeholder';
import { cropOf, defaultBaseUrl, type Source } from './image/source';
import type { CropUpImageProps } from './image/types';

// React 18 knows the attribute only in lower case, and React 19 only in camel case.
const FETCH_PRIORITY = version.startsWith('18.') ? 'fetchpriority' : 'fetchPriority';

/** A picture from CropUp, framed as its editor marked it. It has no hooks, so it also renders as a server component. */
export const CropUpImage = forwardRef<HTMLImageElement, CropUpImageProps>(function CropUpImage(props, ref) {
  if (process.env.NODE_ENV !== 'production') checkProps(props);
  // prettier-ignore
  const {
    src, image, config, alias, width, height, args, sizes, sources, upscaleStep, priority, unstyled,
    baseUrl = defaultBaseUrl(), format, quality, background, keepWhole, effects, fallback, grant, ...rest
  } = props;
  const options = { baseUrl, format, quality, background, keepWhole, effects, fallback, grant };
  const source: Source = { path: src ?? image?.path, image, config, options };
  const attributes = {
    loading: priority ? ('eager' as const) : ('lazy' as const),
    [FETCH_PRIORITY]: priority ? 'high' : undefined,
    ...rest,
    alt: rest.alt ?? image?.alt ?? '',
  };

  if (upscaleStep !== undefined) {
    const fluid = { ...source, upscaleStep, args: args ?? alias };
    const key = JSON.stringify({ ...fluid, image: image?.revision });
    return <FluidImage key={key} ref={ref} {...attributes} {...{ fluid, width, height }} />;
  }

  const shape = fixedShape(source, props, sizes);
  const parsed = argsOf(props);
  // A size step can make the file's shape differ from the room's.
  const isWhole =
    parsed?.mode === 'max' ||
    parsed?.mode === 'pad' ||
    ((parsed && cropOf(source, parsed)?.keepsWhole) ?? keepWhole);
  const sizing = !unstyled && {
    maxWidth: '100%',
    height: shape.width && 'auto',
    // Keeps the room as it is, whatever the ratio of the file that arrives. Each source brings its own.
    aspectRatio: !sources && shape.width && shape.height ? `${shape.width}/${shape.height}` : undefined,
    objectFit: isWhole ? ('contain' as const) : ('cover' as const),
  };
  const style = { ...sizing, background: placeholder(source, parsed), ...rest.style };
  // `src` goes last: a browser may start to load as soon as it is set.
  const img = <img ref={ref} {...attributes} style={style} {...shape} />;
  if (!sources) return img;
  return (
    <picture>
      {sources.map((each, index) => (
        <source
          key={index}
          media={each.media}
          {...fixedShape(source, each, each.sizes ?? sizes)}
          src={undefined}
        />
      ))}
      {img}
    </picture>
  );
});
