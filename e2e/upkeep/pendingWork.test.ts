import { existsSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { releaseIf } from '../support/needs';
import { startReceiver } from '../webhooks/support';
import { disposePostgres, UPGRADES, expectedOf, releasedLibrary, serve } from './support/releases';

afterAll(disposePostgres);

// e2e/fixtures/README.md lists the work. Only the API, the receiver and the disk are asked, so it may be stored anyhow.
for (const [version, way] of UPGRADES.filter(
  ([version, way]) => version === '0.2.0' && way !== 'as a backup',
))
  test(
    `the work that ${version} left is done ${way}`,
    { ...releaseIf(way !== 'on SQLite'), timeout: 240_000 },
    () => doesPendingWork(version, way),
  );

async function doesPendingWork(version, way) {
  const { suggestions, unscanned, erasedFiles, events } = expectedOf(version).pending;
  const library = await releasedLibrary(version, way);
  const leftOnDisk = () => erasedFiles.filter((key) => existsSync(path.join(library.folder, 'data', key)));
  expect(leftOnDisk()).toEqual(way.includes('backup') ? [] : erasedFiles);
  const receiver = await startReceiver();
  onTestFinished(() => receiver.close());
  const server = await serve(library, { ...receiver.env, CROPUP_SUGGEST: 'on', CROPUP_WARM: 'off' });

  await expect.poll(leftOnDisk).toEqual([]);

  // From the list, since asking for one picture would take it in, or hurry its suggestion.
  const pictures = async () =>
    Object.fromEntries((await server.json('/api/images?limit=200')).items.map((each) => [each.path, each]));
  await expect.poll(async () => Object.keys(await pictures())).toEqual(expect.arrayContaining(unscanned));
  const suggested = async () =>
    Object.values(await pictures()).flatMap((each) => (each.suggestion ? each.path : []));
  await expect
    .poll(async () => (await suggested()).sort(), { timeout: 90_000 })
    .toEqual([...suggestions, ...unscanned].sort());
  expect(await pictures()).toMatchObject({
    'portraits/2.jpg': { focusSource: 'faces' },
    'site/team/portrait.jpg': { focusSource: 'faces' },
    'site/team/edited.png': { focusSource: 'editor', focus: { x: 0.9, y: 0.2 } },
    'site/late.png': { alt: 'Edited before it came' },
  });

  const failed = events.find(({ hasFailed }) => hasFailed);
  await expect
    .poll(() => server.json('/api/webhooks'))
    .toMatchObject({
      undelivered: 1,
      failed: 1,
      items: [
        {
          id: failed.id,
          type: failed.type,
          path: 'refused.png',
          attempts: 1,
          reason: expect.stringContaining('Closed for repairs'),
          nextAttemptAt: expect.any(String),
        },
      ],
    });
  expect(receiver.about(failed.data.id)).toEqual([]);
  await server.api('POST', '/api/webhooks/retry');
  await expect.poll(() => server.json('/api/webhooks')).toMatchObject({ undelivered: 0, failed: 0 });

  for (const [imageId, saved] of byPicture(events)) {
    const arrived = receiver
      .about(imageId)
      .slice(0, saved.length)
      .map(({ headers, type, data }) => ({ id: headers['webhook-id'], type, data }));
    expect(arrived).toEqual(saved);
  }
  expect(server.output()).not.toContain('"level":"error"');
}

function byPicture(events) {
  const groups = new Map();
  for (const { id, type, data } of events)
    groups.set(data.id, [...(groups.get(data.id) ?? []), { id, type, data }]);
  return groups;
}
