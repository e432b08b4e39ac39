import { renderToStaticMarkup } from 'react-dom/server';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { DEFAULT_CROP_CONFIG } from '../lib/crop/alias';
import { computeCrop } from '../lib/crop/computeCrop';
import { CropUpImage } from './CropUpImage';

const image = {
  path: 'a.jpg',
  width: 4000,
  height: 3000,
  focus: { x: 0.63, y: 0.26 },
  area: { x: 0.6, y: 0.2, width: 0.1, height: 0.2 },
  overrides: {},
  alt: 'Stored',
  revision: 'r1',
  placeholder: 'data:image/webp;base64,AAAA',
  config: { limits: { sizeStep: null } },
};

const html = (props) => renderToStaticMarkup(<CropUpImage src="a.jpg" {...props} />);
const attribute = (props, name) =>
  new RegExp(`<img[^>]* ${name}="([^"]*)"`, 'i').exec(html(props))?.[1].replaceAll('&amp;', '&');
const candidates = (props) => attribute(props, 'srcset').replaceAll(/\S*args=|&v=r1/g, '');

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe('a fixed shape', () => {
  test('is one lazy img that offers densities', () => {
    const props = { alias: 'banner' };
    expect(html(props)).toMatch(/^<img loading="lazy" alt="" [^>]*width="620" height="140"[^>]*>$/);
    expect(attribute(props, 'sizes')).toBe('auto, (max-width: 620px) 100vw, 620px');
    expect(attribute({ ...props, priority: true }, 'sizes')).toBe('(max-width: 620px) 100vw, 620px');
    expect(attribute({ width: 300 }, 'sizes')).toBe('(max-width: 300px) 100vw, 300px');
    expect(candidates(props)).toBe(
      'banner 620w, banner&dpr=1.5 930w, banner&dpr=2 1240w, banner&dpr=3 1860w, banner&dpr=4 2480w',
    );
  });

  test('offers smaller sizes only where they frame alike, and none over the limit', () => {
    expect(candidates({ image, width: 1600, height: 800 })).toBe(
      '800x400 800w, 1200x600 1200w, 1600x800 1600w, 1600x800&dpr=1.5 2400w, 1600x800&dpr=2 3200w',
    );
    expect(candidates({ width: 1600, height: 800 })).toMatch(/^1600x800 1600w/);
    expect(candidates({ image: { ...image, width: 6000 } })).toBe('1500x- 1500w, 3000x- 3000w, - 6000w');
  });

  test('offers smaller densities with a config that does not tell the size step', () => {
    const config = { aliases: [{ alias: 'hero', width: 1600, height: 600 }] };
    expect(candidates({ config, alias: 'hero' })).toMatch(
      /^hero&dpr=0.25 400w, hero&dpr=0.5 800w, hero&dpr=0.75 1200w, hero 1600w/,
    );
    expect(candidates({ config, width: 500, height: 500 })).toMatch(/^500x500&dpr=0.75 375w, 500x500 500w/);
  });

  test('with priority, preloads the one <source> that will be shown', () => {
    const sources = [
      { media: 'screen and (max-width: 400px)', alias: 'thumb' },
      { media: '(max-width: 800px)', alias: 'portrait' },
    ];
    const links = (props) => [...html(props).matchAll(/<link [^>]*?args=(\w+)[^>]* media="([^"]*)"/g)];
    expect(links({ alias: 'banner', sources })).toEqual([]);
    expect(links({ alias: 'banner', sources, priority: true }).map((link) => link.slice(1))).toEqual([
      ['thumb', '((max-width: 400px))'],
      ['portrait', '((max-width: 800px)) and (not ((max-width: 400px)))'],
      ['banner', '(not ((max-width: 400px))) and (not ((max-width: 800px)))'],
    ]);
  });

  test.each([
    [{ alias: 'banner', width: 1240 }, '1240', '280'],
    [{ args: '-x70banner' }, '310', '70'],
    [{ args: '300x500P', image }, '300', '500'],
    [{ args: '300x500M', image }, '300', '225'],
    [{ alias: 'banner', effects: { rotate: 90, border: 5 } }, '150', '630'],
    [{ width: 400, image }, '400', '300'],
    [{ width: 400 }, '400', undefined],
    [{ image }, '4000', '3000'],
    [{}, undefined, undefined],
  ])('knows its size: case %#', (props, width, height) => {
    expect([attribute(props, 'width'), attribute(props, 'height')]).toEqual([width, height]);
  });

  test('puts options and the revision in its URL', () => {
    const props = {
      image,
      alias: 'thumb',
      baseUrl: 'https://a.example/',
      quality: 60,
      grant: 'g',
      effects: { blur: 2 },
    };
    expect(attribute(props, 'src')).toBe(
      'https://a.example/api/img?src=a.jpg&args=thumb&quality=60&blur=2&v=r1&grant=g',
    );
  });

  test('takes its server from NEXT_PUBLIC_CROPUP_URL', () => {
    vi.stubEnv('NEXT_PUBLIC_CROPUP_URL', 'https://b.example');
    expect(attribute({}, 'src')).toBe('https://b.example/api/img?src=a.jpg&args=-');
  });

  test('puts no placeholder under a picture that can be seen through', () => {
    expect(html({ image })).toContain('AAAA');
    expect(html({ image: { ...image, hasAlpha: true } })).not.toContain('AAAA');
  });

  test('leaves its size to the site when unstyled', () => {
    expect(attribute({ alias: 'thumb', unstyled: true, style: { opacity: 0.5 } }, 'style')).toBe(
      'contain-intrinsic-size:100px 100px;opacity:0.5',
    );
  });
});

describe('wrong props', () => {
  test.each([
    [{ src: undefined }, 'src is missing'],
    [{ src: image }, 'A record goes in image'],
    [{ image: Promise.resolve(image) }, 'await getImage'],
    [{ args: '300x200Q' }, '<CropUpImage src="a.jpg">: Unknown mode "Q"'],
    [{ args: 'banner', width: 300 }, 'args cannot be combined'],
    [{ width: '100%' }, 'width is the text "100%"'],
    [{ width: 5000 }, 'from 1 to 4096'],
    [{ alias: 'baner', image }, 'The aliases are: thumb, portrait, banner'],
    [{ sources: [{ alias: 'thumb' }] }, 'sources must be a list'],
    [{ upscaleStep: -1 }, 'upscaleStep is -1'],
    [{ upscaleStep: 200, sizes: '50vw' }, 'sizes is for fixed shapes'],
    [{ upscaleStep: 200, args: '300x300P' }, 'padded'],
    [{ upscaleStep: 200, effects: { flip: 'x' } }, 'flip belongs to the crop'],
    [{ priority: true, loading: 'lazy' }, 'contradict'],
  ])('throw in development: case %#', (props, message) => {
    expect(() => html(props)).toThrow(message);
  });

  test('an alias that only the server knows works, with one warning', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(candidates({ alias: 'hero' })).toBe('hero 1x, hero&dpr=1.5 1.5x, hero&dpr=2 2x');
    html({ alias: 'hero' });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('the size of alias "hero" is not known')]]);
  });

  test.each([{}, { upscaleStep: 200 }])('break only the picture in production: %j', (props) => {
    vi.stubEnv('NODE_ENV', 'production');
    expect(attribute({ ...props, image, args: '3x2Q' }, 'src')).toContain('args=3x2Q');
    expect(attribute({ ...props, image, alias: 'nope' }, 'src')).toContain('args=nope');
  });
});

test('frames the placeholder as the server frames an alias with a keep-clear zone', () => {
  const alias = {
    alias: 'hero',
    width: 600,
    height: 200,
    keepClear: { x: 0.5, y: 0, width: 0.5, height: 1 },
  };
  const { window } = computeCrop(image, { alias: 'hero' }, { ...DEFAULT_CROP_CONFIG, aliases: [alias] });
  const share = Math.round((100 * window.x) / (image.width - window.width));
  expect(attribute({ image, alias: 'hero', config: { aliases: [alias] } }, 'style')).toContain(
    `) ${share}% `,
  );
});

test('does not cut a picture that is kept whole where a size step changes its shape', () => {
  const props = { width: 620, height: 140, config: { limits: { sizeStep: 100 } } };
  expect(attribute({ ...props, image: { ...image, keepWhole: true } }, 'style')).toContain(
    'object-fit:contain',
  );
  expect(attribute({ ...props, image }, 'style')).toContain('object-fit:cover');
});
