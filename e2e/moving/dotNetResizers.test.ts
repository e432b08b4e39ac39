import { beforeAll, describe, expect, test } from 'vitest';
import { refusal, useServer } from '../effects/support';
import { FOCUS, expectCrop, layoutOf, position } from './forms';

const server = useServer({
  env: { CROPUP_OLD_URLS_UMBRACO: '/media', CROPUP_OLD_URLS_IMAGERESIZE: '/media,/files' },
});
let record;
beforeAll(async () => {
  record = await server.upload('a.png', await position(), FOCUS);
  await server.upload('area.png', await position(), {
    focus: { x: 0.1, y: 0.1 },
    area: { x: 0, y: 0, width: 0.2, height: 0.2 },
  });
});

describe('Umbraco 9 and later', () => {
  const url = (query) => `/media/a.png?${query}&format=png`;

  test.each([
    ['width=100&height=100', '100x100', [200, 0, 600, 600]],
    ['Width=900&Height=900&rmode=Crop&v=1d9a&hmac=0a&autoorient=true', '900x900', [200, 0, 600, 600]],
    ['rxy=0.45,0.9&width=100&height=100', '100x100', [60, 0, 600, 600]],
    ['rxy=0.5,0.6&ranchor=top&width=200&height=50', '200x50', [0, 260, 800, 200]],
    ['ranchor=bottomleft&width=200&height=50', '200x50', [0, 400, 800, 200]],
    ['cc=0.25,0.5,0.5,1E-16&width=100&height=150', '100x150', [200, 300, 200, 300]],
    ['cc=0.25,0,0.25,0.5', '400x300', [200, 0, 400, 300]],
    ['cc=0.5,0,0,0.5&rxy=0.5,0.5&width=50&height=50', '50x50', [450, 0, 300, 300]],
    ['cc=0,0,0,0&width=200&height=0', '200x150'],
    ['rmode=max&rxy=0.1,0.1&width=1000&height=1000', '1000x750'],
    ['rmode=min&width=200&height=200', '267x200'],
    ['rmode=min&width=700&height=100', '700x525'],
    ['rmode=min&width=900&height=100', '800x600'],
    ['rmode=stretch&width=50&height=200', '50x200'],
  ])('%s gives %s', (query, size, window = undefined) => expectCrop(server, url(query), size, window));

  test('cc is not narrowed to the area', () =>
    expectCrop(
      server,
      '/media/area.png?cc=0,0,0.125,0&width=70&height=60&format=png',
      '70x60',
      [0, 0, 700, 600],
    ));

  test.each([
    ['rmode=pad&width=100&height=101', '100x101 0,13,100,88'],
    ['rmode=pad&ranchor=right&width=1000&height=600', '1000x600 200,0,1000,600'],
    ['rmode=boxpad&width=1000&height=800', '1000x800 100,100,900,700'],
    ['rmode=boxpad&ranchor=top&width=100&height=100', '100x100 0,0,100,75'],
  ])('%s has margins', async (query, layout) => {
    expect(await layoutOf(server, url(`${query}&bgcolor=0,0,255`))).toBe(layout);
  });

  test('format and quality are the native ones, and v is never a revision', async () => {
    const native = await server.get('/img/80x-/a.png?format=webp&quality=30');
    const { headers } = await server.get(`/media/a.png?width=80&format=WebP&quality=30&v=${record.revision}`);
    expect(headers.get('etag')).toBe(native.headers.get('etag'));
    expect(headers.get('cache-control')).toBe('public, max-age=60');
  });

  test('a cc that leaves nothing is refused', async () =>
    expect(await refusal(server.get(url('cc=0.6,0,0.6,0')))).toMatch(/400 .* holds nothing of the picture/));
});

describe('ImageResizer and ImageProcessor', () => {
  const url = (query) => `/files/a.png?${query}&format=png`;

  test.each([
    ['w=300&h=200', '267x200'],
    ['w=300&h=200&mode=max', '267x200'],
    ['maxwidth=200', '200x150'],
    ['maxwidth=99999&maxheight=150', '200x150'],
    ['width=400&maxwidth=200&maxheight=900', '200x150'],
    ['w=1000', '800x600'],
    ['w=1000&scale=both', '1000x750'],
    ['width=1000&upscale=true', '1000x750'],
    ['w=1000&scale=up', '1000x750'],
    ['w=100&scale=upscaleonly', '800x600'],
    ['w=50&h=200&mode=stretch', '50x200'],
    ['w=50&h=200&stretch=fill', '50x200'],
    ['w=900&h=900&mode=stretch&scale=down', '800x600'],
    ['w=100&h=100&crop=auto', '100x100', [200, 0, 600, 600]],
    ['w=100&h=100&mode=crop&anchor=middleleft', '100x100', [0, 0, 600, 600]],
    ['width=200&heightratio=0.25&mode=crop&anchor=bottom', '200x50', [0, 400, 800, 200]],
    ['center=0.6,0.1&mode=crop&width=200&height=50&rnd=1317', '200x50', [0, 260, 800, 200]],
    ['crop=100,200,400,350', '300x150', [100, 200, 300, 150]],
    ['crop=(100,100,-100,0)', '600x500', [100, 100, 600, 500]],
    ['crop=25,50,75,100&cropxunits=100&cropyunits=100&w=200', '200x150', [200, 300, 400, 300]],
    ['crop=100,200,400,350&cropmode=pixels', '400x350', [100, 200, 400, 350]],
    ['crop=400,300,200,100', '200x100', [400, 300, 200, 100]],
    ['crop=0.25,0.5,0.5,0&cropmode=percentage&width=100&height=150', '100x150', [200, 300, 200, 300]],
    ['crop=25,50,50,0&cropmode=percentage', '200x300', [200, 300, 200, 300]],
  ])('%s gives %s', (query, size, window = undefined) => expectCrop(server, url(query), size, window));

  test.each([
    ['w=100&h=101&mode=pad', '100x101 0,13,100,88'],
    ['w=100&h=100&mode=pad&anchor=bottomcenter', '100x100 0,25,100,100'],
    ['w=1000&h=800&mode=pad&scale=canvas&anchor=topleft', '1000x800 0,0,800,600'],
    ['w=1000&h=100&mode=crop&scale=canvas', '1000x100 100,0,900,100'],
  ])('%s has margins', async (query, layout) =>
    expect(await layoutOf(server, url(`${query}&bgcolor=0000ff`))).toBe(layout),
  );

  test('the newer effects are the native ones', async () => {
    const effects = 'filter=sepia&vignette=true&halftone=true&trim=true&bitDepth=4&dpi=300';
    expect(await server.bytes(url(`w=80&${effects}`))).toEqual(
      await server.bytes(`/img/80x-/a.png?${effects}&format=png`),
    );
  });
});
