import { fixedShape } from '@/components/image/fixedShape';
import { configOf, type CropUpRecord, type Shape } from '@/components/image/knownPicture';
import { createCropUpLoader } from '@/lib/entries/url';
import { basePath } from '@/lib/support/basePath';
import styles from './demo.module.css';
import { Example } from './Example';
import { CentreCrop, Picture, type ExampleProps } from './Picture';
import { attribute, snippet } from './snippet';

const COLUMN = { sizes: '(max-width: 760px) 100vw, 720px', style: { width: '100%' } };

export function Lead({ image }: ExampleProps) {
  const props = { image, ...shapesFor(image).wide, priority: true, ...COLUMN };
  const { width, height } = fixedShape({ path: image.path, image, options: {} }, props);
  return (
    <Example
      title="A banner that keeps its subject"
      text="An alias is a shape that the site uses again and again. This is one plain img with a srcset, so it is sharp on every screen and needs no JavaScript."
      code={snippet(props)}
    >
      <figure>
        <Picture {...props} />
        <figcaption>CropUp</figcaption>
      </figure>
      <figure>
        <CentreCrop image={image} style={{ aspectRatio: `${width}/${height}` }} />
        <figcaption>A centre crop of the same size</figcaption>
      </figure>
    </Example>
  );
}

export function FixedShapes({ image }: ExampleProps) {
  const sized = { image, width: 200, height: 200 };
  const whole = { image, args: '400x200M' };
  return (
    <Example
      title="Any size, with no alias"
      text="A teaser card asks for a width and a height. The smaller it is, the closer the crop moves in on the area. With args you can have any other mode, such as the whole picture."
      code={[sized, whole].map(snippet).join('\n\n')}
    >
      <div className={styles.cards}>
        <figure>
          <Picture {...sized} />
          <figcaption>CropUp</figcaption>
        </figure>
        <figure>
          <CentreCrop image={image} style={{ maxWidth: 200, aspectRatio: 1 }} />
          <figcaption>A centre crop</figcaption>
        </figure>
        <figure>
          <Picture {...whole} />
          <figcaption>The whole picture</figcaption>
        </figure>
      </div>
    </Example>
  );
}

export function KeptWhole({ images }: { images: CropUpRecord[] }) {
  const examples = images.map((image) => ({
    image,
    width: 320,
    height: 180,
    ...(!image.keepWhole && { keepWhole: true }),
  }));
  return (
    <Example
      title="Products and logos are never cut"
      text="Some pictures have no good window. With “Never cut this” in the editor, or keepWhole here, the area always shows whole, and the rest is filled in."
      code={examples.map(snippet).join('\n\n')}
    >
      {examples.map((props) => (
        <div key={props.image.path} className={styles.cards}>
          <figure>
            <Picture {...props} />
            <figcaption>CropUp</figcaption>
          </figure>
          <figure>
            <CentreCrop
              image={props.image}
              style={{ maxWidth: props.width, aspectRatio: props.width / props.height }}
            />
            <figcaption>A centre crop</figcaption>
          </figure>
        </div>
      ))}
    </Example>
  );
}

export function ArtDirection({ image }: ExampleProps) {
  const { wide, tall } = shapesFor(image);
  const props = { image, ...wide, sources: [{ media: '(max-width: 760px)', ...tall }], ...COLUMN };
  return (
    <Example
      title="Another shape for phones"
      text="A strip that suits a desktop is a sliver on a phone. Make this window narrow and the picture stands upright. The browser loads only the shape that it shows."
      code={snippet(props)}
    >
      <Picture {...props} />
    </Example>
  );
}

export function Loader({ image }: ExampleProps) {
  const { alias } = shapesFor(image).wide;
  const loader = createCropUpLoader({ baseUrl: basePath(), alias, config: image.config });
  const { width, height } = fixedShape({ path: image.path, image, options: {} }, { alias });
  const code = `const loader = createCropUpLoader(${alias ? `{\n  alias: "${alias}",\n}` : ''});

<Image
  loader={loader}
  ${attribute('src', image.path)}
  ${attribute('alt', image.alt)}
  width={${width}}
  height={${height}}
  sizes="${COLUMN.sizes}"
/>`;
  // This app switches `next/image` off, loaders included, so the loader is called here as it would call it.
  const srcSet = [640, 828, 1200, 1920].map((each) => `${loader({ src: image.path, width: each })} ${each}w`);
  return (
    <Example
      title="With next/image"
      text="A site that already uses next/image can keep it. The loader sends each width to CropUp, and all of them have the same framing."
      code={code}
    >
      <img
        loading="lazy"
        alt={image.alt}
        sizes={COLUMN.sizes}
        srcSet={srcSet.join(', ')}
        style={{ ...COLUMN.style, aspectRatio: `${width}/${height}` }}
      />
    </Example>
  );
}

/** A wide and a tall shape: the site's own aliases where it has such, and plain sizes where not. */
function shapesFor(image: CropUpRecord): { wide: Shape; tall: Shape } {
  const { aliases } = configOf({ image });
  const wide = aliases.find(({ width, height }) => width >= 2 * height);
  const tall = aliases.find(({ width, height }) => width < height);
  return {
    wide: wide ? { alias: wide.alias } : { width: 800, height: 200 },
    tall: tall ? { alias: tall.alias } : { width: 400, height: 600 },
  };
}
