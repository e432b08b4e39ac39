import { argsOf, intrinsicSize, type FixedShape } from './fixedShape';
import { placeholder } from './placeholder';
import { cropOf, type Shape, type KnownPicture } from './knownPicture';

interface StyleProps extends Shape {
  sources?: readonly Shape[];
}

/** The inline style of a fixed shape, which reserves its space and shows the placeholder. */
export function fixedStyle(known: KnownPicture, props: StyleProps, shape: FixedShape, unstyled?: boolean) {
  const { width, height } = shape;
  const args = argsOf(props);
  // A size step can make the file's ratio differ from that of the reserved space.
  const isWhole =
    args?.mode === 'max' ||
    args?.mode === 'pad' ||
    ((args && cropOf(known, args)?.keepsWhole) ?? known.options.keepWhole);
  const sizing = !unstyled && {
    maxWidth: '100%',
    height: width && 'auto',
    // Fixes the layout, whatever the ratio of the file that arrives. Each `<source>` has a ratio of its own.
    aspectRatio: !props.sources && width && height ? `${width}/${height}` : undefined,
    objectFit: isWhole ? ('contain' as const) : ('cover' as const),
  };
  return { ...sizing, containIntrinsicSize: intrinsicSize(shape), background: placeholder(known, args) };
}
