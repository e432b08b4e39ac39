import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { disc, scene } from '../../lib/suggest/testing/pictures';
import { filesUnder } from '../support/files';
import { svgOf } from '../support/madeFiles';
import { fixture, heifGrid } from '../support/madeHeif';
import { metric } from '../support/metrics';
import { needsLinux } from '../support/needs';
import { solidPicture } from '../support/pictures';
import { useReader } from './support';

describe('with little memory', () => {
  const { server, show, refusalOf } = useReader({ CROPUP_MEMORY_MB: '560', CROPUP_SUGGEST: 'on' });
  const NAMES_THE_SETTING = /^413 .*CROPUP_MEMORY_MB is 560/;

  test('tiled photos that would not fit whole take turns, and all succeed', async () => {
    const bytes = heifGrid(fixture('ramp-tile.heic'), { width: 6144, height: 5120 });
    const shown = await Promise.all([1, 2].map(() => show(bytes, '-', '&rect=5632,4608,512,512')));
    for (const { at } of shown) expect([at(9, 9)[0] < 12, at(502, 502)[0] > 243]).toEqual([true, true]);
    expect(await metric(server, 'claimed_memory_bytes')).toBe(0);
    expect(filesUnder(server.dataDir, 'tmp')).toEqual([]);
  });

  test('no detector starts, and the log says why', async () => {
    const file = await sharp(scene(disc({ x: 0.2, y: 0.7 })))
      .png()
      .toBuffer();
    expect(await server.upload('disc.png', file)).toMatchObject({ focusSource: 'none' });
    expect(server.output()).toMatch(/metadata only.*CROPUP_MEMORY_MB of 650/);
  });

  test('a file that has to be decoded whole is refused', async () => {
    const progressive = await solidPicture(8, 8).jpeg({ progressive: true }).toBuffer();
    const frameHeader = progressive.indexOf(Buffer.of(0xff, 0xc2));
    for (const at of [5, 7]) progressive.writeUInt16BE(12_000, frameHeader + at);
    for (const bytes of [progressive, svgOf('width="12000" height="12000"', '')])
      expect(await refusalOf(bytes)).toMatch(NAMES_THE_SETTING);
  });

  test('so is an output that would not fit', async () => {
    const { path } = await server.upload('small.png', await solidPicture(8, 8).png().toBuffer());
    const response = await server.get(`/img/4096x4096Z/${path}?format=avif`);
    expect(`${response.status} ${await response.text()}`).toMatch(NAMES_THE_SETTING);
  });

  test('a drawing that outgrows its estimate is stopped', needsLinux, async () => {
    const filled = '<rect width="2000" height="2000"/>';
    const floods = Array.from({ length: 90 }, (_, index) => `<feFlood result="r${index}"/>`).join('');
    const bytes = svgOf(
      'width="2000" height="2000"',
      `<filter id="f">${floods}</filter><g filter="url(#f)">${filled}</g>`,
    );
    expect(await refusalOf(bytes)).toMatch(NAMES_THE_SETTING);
  });
});

describe('with plenty', { tags: 'release' }, () => {
  const { server } = useReader({ CROPUP_MEMORY_MB: '4000' });

  test('a visitor’s drawing is rendered while an upload is being decoded', async () => {
    await server.upload('icon.svg', svgOf('viewBox="0 0 8 8"', '<circle r="4"/>'));
    const events = [];
    const uploading = server
      .upload('large.heic', heifGrid(fixture('ramp-tile.heic'), { width: 8192, height: 6144 }))
      .then(() => events.push('uploaded'));
    await expect.poll(() => metric(server, 'claimed_memory_bytes')).toBeGreaterThan(0);
    await server.bytes('/img/64x64Z/icon.svg');
    events.push('drawn');
    await uploading;
    expect(events).toEqual(['drawn', 'uploaded']);
  });
});
