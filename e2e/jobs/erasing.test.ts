import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import path from 'node:path';
import { expect, test } from 'vitest';
import { serve } from '../sources/support';
import { filesUnder } from '../support/files';
import { needsLinux } from '../support/needs';
import { positionPicture } from '../support/pictures';

test.for([
  { name: 'the full-size level of an AVIF', format: 'avif', args: '-', losesLevels: false },
  { name: 'the lost levels of a JPEG', format: 'jpeg', args: '200x200', losesLevels: true },
])(
  'erasing a picture while a crop makes $name leaves nothing',
  needsLinux,
  async ({ format, args, losesLevels }) => {
    const server = await serve({ env: { CROPUP_WARM: 'off' } });
    const { id } = await server.upload(
      'a',
      await positionPicture(1400, 1000).toFormat(format, { effort: 0 }).toBuffer(),
    );
    if (losesLevels) rmSync(path.join(server.dataDir, 'levels'), { recursive: true });
    // A pipe in the original's place holds the crop until the test writes to it.
    const [original] = filesUnder(server.dataDir, 'originals');
    const bytes = readFileSync(original);
    rmSync(original);
    execFileSync('mkfifo', [original]);
    const crop = server.get(`/api/img?src=a&args=${args}&format=jpeg`);
    const pipe = await open(original, 'w');

    await server.api('DELETE', `/api/images/${id}`);
    expect((await server.api('DELETE', `/api/trash/${id}`)).status).toBe(204);
    await pipe.writeFile(bytes).finally(() => pipe.close());
    expect((await crop).status).toBe(200);
    expect(filesUnder(server.dataDir, 'levels')).toEqual([]);
    await expect.poll(() => filesUnder(server.dataDir, 'cache')).toEqual([]);
  },
);
