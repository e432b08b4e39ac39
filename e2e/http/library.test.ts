import { beforeAll, expect, test } from 'vitest';
import { failure } from '../support/client';
import { metric } from '../support/metrics';
import { decode, solidPicture } from '../support/pictures';
import { onBothSetups } from '../support/setups';

const AREA = { x: 0.1, y: 0.1, width: 0.2, height: 0.2 };

onBothSetups((server) => {
  let red, blue;
  beforeAll(async () => {
    red = await solidPicture(800, 600, 'red').png().toBuffer();
    blue = await solidPicture(900, 700, 'blue').png().toBuffer();
  });
  const colourOf = async (path) =>
    (await decode(await server.bytes(`/img/8x8/${path}?format=png`))).at(0, 0).slice(0, 3);
  const pathsOf = async (query) => (await server.json(`/api/images?${query}`)).items.map(({ path }) => path);

  test('an upload answers with its record, named after the file by default', async () => {
    const form = new FormData();
    form.set('file', new Blob([red]), 'Grüße "100%25".png');
    form.set('alt', 'Red');
    const response = await server.api('POST', '/api/images', form);
    const record = await response.json();
    expect(response.status).toBe(201);
    expect(record).toMatchObject({
      ...{ path: 'Grüße "100%25".png', width: 800, height: 600, format: 'png', frames: 1, hasAlpha: false },
      ...{
        focus: { x: 0.5, y: 0.5 },
        area: null,
        overrides: {},
        focusSource: 'none',
        alt: 'Red',
        private: false,
      },
      ...{ maxAge: null, placeholder: expect.stringMatching(/^data:image\/webp;base64,/) },
    });
    expect(await server.json(response.headers.get('location'))).toEqual(record);
  });

  test('a taken path is refused, replaced or numbered, as asked', async () => {
    const first = await server.upload('taken.png', red, { area: AREA });
    const refusal = await (await server.tryUpload('TAKEN.png', blue)).json();
    expect(refusal.error).toMatchObject({ code: 'path_taken', current: { id: first.id } });
    expect((await (await server.tryUpload('taken.png', blue, { onConflict: 'rename' })).json()).path).toBe(
      'taken-2.png',
    );
    const replaced = await server.tryUpload('taken.png', blue, { onConflict: 'replace' });
    expect([replaced.status, await replaced.json()]).toMatchObject([
      200,
      { id: first.id, width: 900, area: AREA },
    ]);
  });

  test('of simultaneous uploads to one path, exactly one wins', async () => {
    const answers = await Promise.all(Array.from({ length: 5 }, () => server.tryUpload('race.png', red)));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409, 409]);
  });

  test('of simultaneous saves on one version, exactly one wins, and the others are shown it', async () => {
    const { id } = await server.upload('contested.png', red);
    const etag = (await server.api('GET', `/api/images/${id}`)).headers.get('etag');
    const answers = await Promise.all(
      ['a', 'b', 'c'].map((alt) => server.api('PATCH', `/api/images/${id}`, { alt }, { 'if-match': etag })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
    const { error } = await answers.find(({ status }) => status === 412).json();
    expect(error.current).toEqual(await server.json(`/api/images/${id}`));
  });

  test('the focus stays inside the area', async () => {
    const { id, focus, focusSource } = await server.upload('inside.png', red, { area: AREA });
    expect([focus, focusSource]).toEqual([{ x: 0.2, y: 0.2 }, 'editor']);
    expect(await failure(server.api('PATCH', `/api/images/${id}`, { focus: { x: 0.9, y: 0.9 } }))).toEqual([
      400,
      'invalid_body',
    ]);
  });

  test.each([
    [{ focus: { x: 2, y: 0 } }, /focus\.x: expected a fraction/],
    [{ area: { ...AREA, width: 0.95 } }, /area: x \+ width/],
    [{ area: { ...AREA, height: 0 } }, /area\.height/],
    [{ overrides: { hero: AREA } }, /Unknown alias "hero"/],
    [{ colour: 'red' }, /colour/],
    [{ alt: 'a\0b' }, /alt: /],
    [{ path: '/~/ ' }, /it is empty/],
    [{ path: '../up.png' }, /Cannot use the path/],
    [{ path: 'a\r\nSet-Cookie: b' }, /control character/],
    ['{"alt":', /not valid JSON/],
    ['[]', /expected object/],
  ])('the save %j is refused with its cause, and changes nothing', async (body, message) => {
    const before = await server.upload(`${crypto.randomUUID()}.png`, red);
    const response = await server.api('PATCH', `/api/images/${before.id}`, body);
    expect([response.status, (await response.json()).error.message]).toEqual([
      400,
      expect.stringMatching(message),
    ]);
    expect(await server.json(`/api/images/${before.id}`)).toEqual(before);
  });

  test('old URLs follow a rename until another picture is given the path', async () => {
    const { id } = await server.upload('logo.png', red);
    await server.patch(id, { path: 'logo-2019.png' });
    await server.patch(id, { path: 'old/logo.png' });
    for (const path of ['logo.png', 'logo-2019.png', 'old/logo.png'])
      expect(await colourOf(path)).toEqual([255, 0, 0]);
    const other = await server.upload('logo.png', blue);
    expect(await colourOf('logo.png')).toEqual([0, 0, 255]);
    expect(await failure(server.api('PATCH', `/api/images/${other.id}`, { path: 'OLD/logo.png' }))).toEqual([
      409,
      'path_taken',
    ]);
  });

  test('replacing keeps path and edits, and the history brings the old file back', async () => {
    const { id, revision } = await server.upload('swapped.png', red, { area: AREA, alt: 'First' });
    const replaced = await (await server.api('PUT', `/api/images/${id}/original`, blue)).json();
    expect(replaced).toMatchObject({ path: 'swapped.png', area: AREA, alt: 'First', width: 900 });
    expect(replaced.revision).not.toBe(revision);
    expect(await colourOf('swapped.png')).toEqual([0, 0, 255]);

    const { items } = await server.json(`/api/images/${id}/history`);
    expect(items.map(({ version, action, author }) => [version, action, author].join())).toEqual([
      '3,replace,API token',
      '2,edit,API token',
      '1,upload,API token',
    ]);
    expect(await (await server.api('POST', `/api/images/${id}/history/2/restore`)).json()).toMatchObject({
      version: 4,
      revision,
    });
    const original = await server.api('GET', `/api/images/${id}/original`);
    expect(Buffer.from(await original.arrayBuffer())).toEqual(red);
    expect(original.headers.get('content-disposition')).toMatch(/^attachment; filename="swapped.png"/);
  });

  test('the trash hides a picture, frees its path and gives it back whole', async () => {
    const record = await server.upload('binned.png', red, { area: AREA });
    const modified = (await server.get('/img/8x8/binned.png?format=png')).headers.get('last-modified');
    expect((await server.api('DELETE', `/api/images/${record.id}`)).status).toBe(204);
    for (const route of [
      '/img/8x8/binned.png?format=png',
      `/api/img?id=${record.id}`,
      `/api/images/${record.id}`,
    ]) {
      expect((await server.api('GET', route)).status).toBe(404);
    }
    expect([await pathsOf('q=binned'), await pathsOf('q=binned&filter=trash')]).toEqual([[], ['binned.png']]);
    expect((await server.api('GET', `/api/images/${record.id}/preview?args=thumb`)).status).toBe(200);

    await server.upload('binned.png', blue);
    expect((await server.get('/img/8x8/binned.png', { 'if-modified-since': modified })).status).toBe(200);
    expect(await failure(server.api('POST', `/api/images/${record.id}/restore`))).toEqual([
      409,
      'path_taken',
    ]);
    const restored = await (
      await server.api('POST', `/api/images/${record.id}/restore`, { path: 'back.png' })
    ).json();
    expect(restored).toMatchObject({ id: record.id, area: AREA, deletedAt: null });
    expect(await colourOf('back.png')).toEqual([255, 0, 0]);
  });

  test('only what is in the trash can be erased, and a twin of it keeps working', async () => {
    const [{ id }] = await Promise.all([server.upload('erased.png', red), server.upload('twin.png', red)]);
    expect(await failure(server.api('DELETE', `/api/trash/${id}`))).toEqual([409, 'not_in_trash']);
    await server.api('DELETE', `/api/images/${id}`);
    expect((await server.api('DELETE', `/api/trash/${id}`)).status).toBe(204);
    expect((await server.api('GET', `/api/images/${id}/original`)).status).toBe(404);
    expect((await server.get('/img/-/twin.png')).status).toBe(200);
  });

  test('search takes its words literally, in path or alt text, whatever their case or accents', async () => {
    await server.upload('find/50%_off.png', red, { alt: 'Café "Zur Post" 東京' });
    await server.upload('find/500-off.png', red, { alt: 'Harbour' });
    for (const q of ['50%', '0%_o', '%_', 'CAFE post', '"zur', '東京', '京', 'find/ é']) {
      expect(await pathsOf(`q=${encodeURIComponent(`find ${q}`)}`)).toEqual(['find/50%_off.png']);
    }
    for (const q of ["' OR 1=1 --", 'NEAR(a b)', 'harbour cafe', '\\'])
      expect(await pathsOf(`q=${encodeURIComponent(q)}`)).toEqual([]);
  });

  test('pages neither skip nor repeat while pictures are added, and filters narrow them', async () => {
    const tiny = await solidPicture(50, 50).png().toBuffer();
    for (const n of [1, 2, 3, 4, 5])
      await server.upload(`paged/${n}.png`, n === 2 ? tiny : red, n % 2 ? { area: null } : undefined);
    const seen = [];
    for (let cursor = ''; cursor !== null;) {
      const page = await server.json(`/api/images?q=paged&limit=2&cursor=${cursor}`);
      seen.push(...page.items.map(({ path }) => path[6]));
      await server.upload(`paged/late-${seen.length}.png`, red, { area: null });
      cursor = page.nextCursor;
    }
    expect(seen.join('')).toBe('54321');
    expect(await pathsOf('q=paged&filter=unreviewed')).toEqual(['paged/4.png', 'paged/2.png']);
    expect(await pathsOf('q=paged&filter=warnings')).toEqual(['paged/2.png']);
    expect(await failure(server.api('GET', '/api/images?cursor=x'))).toEqual([400, 'invalid_parameter']);
  });

  test('a save renders the aliases ahead of the first visitor', async () => {
    await server.upload('warm.png', await solidPicture(1000, 700, 'gold').png().toBuffer(), { area: AREA });
    await expect.poll(() => metric(server, 'idle_waiting{kind="warm"}')).toBe(0);
    const { headers } = await server.get('/img/thumb/warm.png', { accept: 'image/webp' });
    expect(headers.get('x-cache')).toBe('HIT');
  });
});
