import type { Source } from './source';
import type { ImageProps } from './types';

/** Throws for what next/image refuses too. It runs in development only. */
export function checkImageProps(props: ImageProps, { src, isFill, width, height }: Source): void {
  const { placeholder = 'empty', priority, preload, loading, alias } = props;
  const problem = [
    isFill && (props.width || props.height) && 'fill cannot be combined with width or height.',
    src &&
      !isFill &&
      !alias &&
      [width, height].some((side) => !Number.isFinite(side)) &&
      'width and height are needed, as numbers of pixels, unless it has fill or an alias.',
    (priority || preload) && loading === 'lazy' && 'loading="lazy" contradicts priority and preload.',
    !/^(empty|blur|data:image\/.*)$/s.test(placeholder) &&
      'placeholder must be "empty", "blur" or a data:image/ URL.',
  ].find(Boolean);
  if (problem) throw new Error(`<Image src=${JSON.stringify(src)}>: ${problem}`);
}
