import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { queryPostgres, startPostgres } from '../support/postgres';
import { runCropUp, startServer } from '../support/server';
import { jpeg, recordsOf, writeFiles } from './support';

const TABLES = {
  Craft: `
    CREATE TABLE assets AS SELECT 1 id, 1 "volumeId", 1 "folderId", 'a.jpg' filename, 'image' kind, '0.25;0.5' "focalPoint";
    CREATE TABLE volumefolders AS SELECT 1 id, 'team/' path;
    CREATE TABLE elements AS SELECT 1 id, null "dateDeleted";
    CREATE TABLE assets_sites AS SELECT 1 "assetId", 1 "siteId", 'The team' alt`,
  Drupal: `
    CREATE TABLE crop_field_data AS SELECT 'focal_point' AS type, 7 entity_id, 'public://team/a.jpg' uri, 100 x, 100 y;
    CREATE TABLE media__field_media_image AS SELECT 7 field_media_image_target_id, 'The team' field_media_image_alt`,
};

test.each(Object.keys(TABLES))(
  'the query that the docs give for %s runs on PostgreSQL, and its result imports',
  async (system) => {
    const [postgres, server] = await Promise.all([startPostgres(), startServer()]);
    onTestFinished(() => Promise.all([postgres.dispose(), server.dispose()]));
    const [, sql] = new RegExp(`#### ${system}\\n.*?\`\`\`sql\\n(.*?)\`\`\``, 's').exec(
      readFileSync('docs/migration.md', 'utf8'),
    );
    const rows = await queryPostgres(await postgres.newDatabase(TABLES[system]), sql);
    writeFiles(server.folder, { rows: JSON.stringify(rows), 'in/team/a.jpg': await jpeg() });
    expect(await runCropUp(['import', 'in', '--focus', 'rows', '--from', system], server)).toMatchObject({
      code: 0,
    });
    expect((await recordsOf(server))['team/a.jpg']).toMatchObject({
      focus: { x: 0.25, y: 0.5 },
      alt: 'The team',
    });
  },
);
