import { DOMParser } from '@xmldom/xmldom';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { CropUpImage } from '../CropUpImage';
import { imageAttributes } from './imageAttributes';

const image = {
  ...{ path: 'a b.jpg', width: 4000, height: 3000, focus: { x: 0.6, y: 0.3 }, area: null, overrides: {} },
  ...{ alt: 'A "stored" <text>', revision: 'r1', placeholder: 'data:image/webp;base64,AAAA' },
};

function attributesOfComponent(props) {
  const [img] = /<img[^>]*>/.exec(renderToStaticMarkup(<CropUpImage {...props} />));
  const { attributes } = new DOMParser().parseFromString(img, 'text/xml').documentElement;
  return Object.fromEntries(Array.from(attributes, ({ name, value }) => [name.toLowerCase(), value]));
}

test.each([
  { src: 'a.jpg' },
  { src: 'a.jpg', alias: 'banner', priority: true, baseUrl: 'https://a.example', format: 'avif', alt: 'Own' },
  { image, width: 1600, height: 800, sizes: '50vw', config: {} },
  { image, args: '300x500P', background: 'red', grant: 'g' },
  { src: 'a.jpg', alias: 'thumb', unstyled: true, effects: { blur: 2 } },
])('gives what the component renders: case %#', (options) => {
  const asText = Object.entries(imageAttributes(options)).map(([name, value]) => [name, String(value)]);
  expect(Object.fromEntries(asText)).toEqual(attributesOfComponent(options));
});

test('names itself and the mistake', () => {
  expect(() => imageAttributes({ src: 'a.jpg', width: '100%' })).toThrow(
    'imageAttributes for "a.jpg": width is the text "100%"',
  );
});
