import Script from 'next/script';
import { createElement } from 'react';
import { withBase } from '@/lib/support/basePath';
import { Example } from './Example';
import { CentreCrop, Picture, type ExampleProps } from './Picture';
import { Resizable } from './Resizable';
import { snippet } from './snippet';

const style = { height: '100%' };

export function BrowserCrop({ image }: ExampleProps) {
  const props = { image, upscaleStep: 200, style };
  return (
    <Example
      title="A box of any shape"
      text="Drag the corner. CSS sizes the box, and the browser crops to its real shape as it changes. It loads only the part of the picture that boxes of about its size can show, and another when it needs more."
      code={snippet(props)}
    >
      <Resizable compared={<CentreCrop image={image} style={style} />}>
        <Picture {...props} />
      </Resizable>
    </Example>
  );
}

export function ServerCrop({ image }: ExampleProps) {
  const props = { image, upscaleStep: 0, style };
  return (
    <Example
      title="Cropped by the server"
      text="With a step of 0, the server makes a crop for each size at which the box comes to rest. No pixel is loaded that is not shown, but each new size is a new download."
      code={snippet(props)}
    >
      <Resizable>
        <Picture {...props} />
      </Resizable>
    </Example>
  );
}

export function OneDownload({ image }: ExampleProps) {
  const props = { image, args: '600x-Z', upscaleStep: 200, style };
  return (
    <Example
      title="One download for every size"
      text="With args as well, that picture is the only one loaded, and the browser crops it. The Z lets it grow past its own size."
      code={snippet(props)}
    >
      <Resizable>
        <Picture {...props} />
      </Resizable>
    </Example>
  );
}

export function CustomElement({ image }: ExampleProps) {
  const script = withBase('/api/element.js');
  const code = `<script type="module"
  src="${script}"></script>

<cropup-image
  src="${image.path.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"
  style="display: block; height: 100%"
></cropup-image>`;
  return (
    <Example
      title="Without React"
      text="One script from this server gives any page the same box as a custom element."
      code={code}
    >
      <Script type="module" src={script} strategy="lazyOnload" />
      <Resizable>
        {createElement('cropup-image', { src: image.path, style: { display: 'block', ...style } })}
      </Resizable>
    </Example>
  );
}
