import type { FixedShape } from './fixedShape';
import type { ImgAttributes } from './types';

interface Props extends Pick<ImgAttributes, 'crossOrigin' | 'referrerPolicy'> {
  /** The `<source>` elements of a `<picture>` in order, and last its `<img>`. */
  choices: (FixedShape & { media?: string })[];
}

/**
 * React preloads a plain `<img>`, but nothing in a `<picture>`. There the first match wins, while every link
 * that matches is loaded, so each link rules out those before it.
 */
export function Preloads({ choices, crossOrigin, referrerPolicy }: Props) {
  return choices.map(({ src, srcSet, sizes, media }, index) => {
    const earlier = choices.slice(0, index).map((choice) => `(not ${asCondition(choice.media!)})`);
    return (
      <link
        key={index}
        rel="preload"
        as="image"
        fetchPriority="high"
        href={src}
        imageSrcSet={srcSet}
        imageSizes={sizes}
        media={(media ? [asCondition(media), ...earlier] : earlier).join(' and ')}
        {...{ crossOrigin, referrerPolicy }}
      />
    );
  });
}

/** A media type cannot be nested. One that is left makes the link match nothing, which costs only the preload. */
const asCondition = (media: string) => `(${media.replace(/^(only )?screen and /, '')})`;
