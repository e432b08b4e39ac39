import { photoLike, positionPicture } from '../../support/pictures';

export const FOCUS = { x: 0.88, y: 0.1 };

export const editsWith = (focus) =>
  JSON.stringify({
    format: 'cropup-edits',
    version: 2,
    pictures: ['ramp.png', 'my ramp.png'].map((path) => ({ path, focus, alt: 'Stored' })),
  });

const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" width="60" height="20"><rect width="60" height="20"/></svg>';

export async function picturesOfSite() {
  const ramp = await positionPicture(1500, 1000).png().toBuffer();
  return {
    'public/ramp.png': ramp,
    'public/my ramp.png': ramp,
    'public/photo.jpg': await photoLike(1800, 1200).jpeg({ quality: 95 }).toBuffer(),
    'public/logo.svg': LOGO,
    'app/imported.jpg': await photoLike(900, 600, 2).jpeg().toBuffer(),
    'cropup-edits.json': editsWith(FOCUS),
  };
}

const box = (id, width, height, image) =>
  `<div id="${id}" style={{ position: 'relative', width: ${width}, height: ${height} }}>${image}</div>`;

/** A site that was written for next/image. `from` is what its pages import that from. */
export const pagesOfSite = (from, remote) => ({
  'app/layout.jsx': `export default function Layout({ children }) {
    return <html lang="en"><body>{children}</body></html>;
  }`,
  'app/page.jsx': `
    import Image, { getImageProps } from '${from}';
    import Link from 'next/link';
    import imported from './imported.jpg';
    export default function Page() {
      const { props } = getImageProps({ src: '/photo.jpg', alt: '', width: 150, height: 100 });
      return <main>
        <Link href="/client">Onward</Link>
        ${box('hero', "'100%'", 140, `<Image src="/ramp.png" alt="" fill preload style={{ objectFit: 'cover' }} />`)}
        ${box('card', 200, 400, `<Image src="/my%20ramp.png" alt="" fill sizes="200px" style={{ objectFit: 'cover' }} />`)}
        <Image id="square" src="/ramp.png" alt="" width={200} height={200} quality={75} />
        <Image src="/photo.jpg" alt="" width={1800} height={1200} sizes="50vw" style={{ width: '50%', height: 'auto' }} />
        <Image src={imported} alt="" width={240} placeholder="blur" />
        <Image src="/logo.svg" alt="" width={180} height={60} />
        <Image src="${remote}" alt="" width={120} height={80} />
        <Image src="/photo.jpg" alt="" width={90} height={60} unoptimized={false} loading="eager" />
        <img {...props} />
        <Image src="/photo.jpg" alt="" width={300} height={200} style={{ display: 'block', width: 'auto', height: 'auto' }} />
      </main>;
    }`,
  'app/client/page.jsx': `'use client';
    import Image from '${from}';
    import { useState } from 'react';
    export default function Page() {
      const [loads, setLoads] = useState(0);
      return <main>
        ${box('late', 600, 100, `<Image src="/ramp.png" alt="" fill sizes="600px" style={{ objectFit: 'cover' }} onLoad={() => setLoads(loads + 1)} />`)}
        <Image id="strip" src="/ramp.png" alt="" width={400} height={80} />
        <output>{loads}</output>
      </main>;
    }`,
});

/** What only CropUp has: its component, with and without a record, and a shared picture. */
export const OWN_PAGES = {
  'app/own/page.jsx': `
    import { CropUpImage, cropUpUrl, tryGetImage } from 'cropup/react';
    import Image from 'cropup/image';
    export async function generateMetadata() {
      const url = cropUpUrl((await tryGetImage('ramp.png')) ?? 'ramp.png', '1200x630Z', { format: 'jpeg' });
      return { metadataBase: new URL('https://example.com'), openGraph: { images: { url, width: 1200, height: 630 } } };
    }
    export default async function Page() {
      const image = await tryGetImage('ramp.png');
      return <main>
        <CropUpImage id="banner" src="ramp.png" image={image} alias="banner" priority />
        <CropUpImage id="odd" src="ramp.png" width={333} height={111} />
        <div id="fluid"><CropUpImage src="ramp.png" image={image} upscaleStep={200} style={{ width: '100%', height: 120 }} /></div>
        <div id="bare" style={{ width: 150 }}><CropUpImage src="ramp.png" upscaleStep={0} style={{ height: 400 }} /></div>
        ${box('filled', 500, 90, '<CropUpImage src="ramp.png" fill />')}
        <Image id="aliased" src="/ramp.png" alias="portrait" />
      </main>;
    }`,
};

export const MOUNTED_PAGES = {
  'app/api/[...route]/route.js': `export { GET, HEAD } from 'cropup/server';`,
  'app/mounted/page.jsx': `
    import { tryGetImage } from 'cropup/server';
    export default async () => <p>{(await tryGetImage('site/ramp.png'))?.width}</p>;`,
};

export const nextConfig = (config, { wrapped = true } = {}) => {
  const images = { remotePatterns: [{ hostname: '127.0.0.1' }], dangerouslyAllowLocalIP: true };
  const text = JSON.stringify({ images, ...config });
  return {
    'next.config.mjs': wrapped
      ? `import { withCropUp } from 'cropup/next-config';\nexport default withCropUp(${text});`
      : `export default ${text};`,
  };
};
