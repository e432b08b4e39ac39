import { getImageProps as nextProps } from 'next/image';
import { renderToStaticMarkup } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import Image, { getImageProps } from '../../lib/entries/image';
import { createCropUpLoader, cropUpLoader } from '../image/loader';

afterEach(() => vi.unstubAllEnvs());

const imported = {
  src: '/_next/static/media/a.1f2e.jpg',
  width: 900,
  height: 600,
  blurDataURL: 'data:image/png;base64,AA',
};
const propsOf = (props) => getImageProps({ src: '/a.jpg', alt: '', ...props }).props;
const descriptors = ({ srcSet }) => srcSet?.replace(/\S+ (?=\d)/g, '');

test.each([
  { width: 300, height: 200 },
  { width: '40', height: '40', loading: 'eager', className: 'round', style: { color: 'red' } },
  { width: 1200, height: 400, sizes: '(max-width: 768px) 100vw, 33vw', priority: true },
  { width: 0, height: 0, sizes: '100vw', style: { width: '100%', height: 'auto' } },
  { fill: true, preload: true, style: { objectFit: 'contain' } },
  { fill: true, sizes: '300px', className: 'object-cover' },
  { src: imported, width: 300, loader: ({ width }) => `/cdn/${width}` },
  { width: 300, height: 200, unoptimized: true, overrideSrc: '/b.jpg' },
])('%j is laid out as next/image does it, with the same widths to choose from', (given) => {
  const [ours, theirs] = [propsOf(given), nextProps({ src: '/a.jpg', alt: '', ...given }).props];
  for (const name of ['width', 'height', 'loading', 'decoding', 'className', 'style'])
    expect(ours[name], name).toEqual(theirs[name]);
  expect([descriptors(ours), ours.sizes?.replace('auto, ', '')]).toEqual([descriptors(theirs), theirs.sizes]);
});

test('a path is read as a URL, and the shape goes along as a ratio', () => {
  expect(propsOf({ src: '/my%20photo.jpg?v=2', width: 300, height: 300, quality: 62 }).src).toBe(
    '/api/img?src=my%20photo.jpg&args=640x-&ratio=1%3A1&quality=62',
  );
  expect(propsOf({ alias: 'banner', baseUrl: 'https://images.example' })).toMatchObject({
    width: 620,
    height: 140,
    src: 'https://images.example/api/img?src=a.jpg&args=1920x-banner&ratio=31%3A7',
  });
});

test('only a lazy picture whose box has a shape chooses by that box', () => {
  const sizesOf = (props) => propsOf({ sizes: '50vw', ...props }).sizes;
  expect([{ fill: true }, { width: 3, height: 2 }].map(sizesOf)).toEqual(['auto, 50vw', 'auto, 50vw']);
  expect(
    [
      { fill: true, priority: true },
      { width: 0, height: 0 },
    ].map(sizesOf),
  ).toEqual(['50vw', '50vw']);
});

const OTHERS = [
  imported.src,
  '/api/avatar?id=3',
  'https://elsewhere.example/a.jpg',
  'data:image/png;base64,AA',
];

test('what CropUp does not have passes through, also in the loader', () => {
  for (const src of OTHERS) {
    expect(propsOf({ src, width: 30, height: 20 }).src).toBe(src);
    expect(cropUpLoader({ src, width: 640 })).toBe(src);
  }
  expect(
    ['/my%20photo.jpg', '/a.jpg?v=2', '100% b?.jpg'].map((src) =>
      new URL(cropUpLoader({ src, width: 640 }), 'http://x').searchParams.get('src'),
    ),
  ).toEqual(['my photo.jpg', 'a.jpg', '100% b?.jpg']);
  expect(createCropUpLoader({ remote: true })({ src: OTHERS[2], width: 640 })).toContain(
    '/api/img?src=https',
  );
});

test('the site’s own SVG stays as it is, while the loader and a path of the library have it drawn', () => {
  expect(propsOf({ src: '/logo.svg?v=1', width: 30, height: 20 }).src).toBe('/logo.svg?v=1');
  expect(propsOf({ src: 'brand/logo.svg', width: 30, height: 20 }).src).toContain('/api/img?src=brand');
  expect(cropUpLoader({ src: '/logo.svg', width: 640 })).toContain('/api/img?src=logo.svg&args=640x');
});

test.each([{ className: 'md:object-contain' }, { style: { objectFit: 'contain' } }])(
  '%j is not cropped',
  (given) => {
    expect(propsOf({ width: 100, height: 100, ...given }).src).toContain('ratio=own');
  },
);

test('a placeholder is drawn behind the picture, and props that cannot work are refused', () => {
  expect(renderToStaticMarkup(<Image src={imported} alt="" placeholder="blur" />)).toMatch(
    /width="900" height="600".*background-image:url\(&quot;data:image\/svg\+xml/,
  );
  expect(() => propsOf({ width: 300 })).toThrow('width and height are needed');
  expect(() => propsOf({ fill: true, width: 300 })).toThrow('fill cannot be combined');
});
