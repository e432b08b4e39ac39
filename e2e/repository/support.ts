import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../packages/support/programs';
import { apiClient } from '../support/client';
import { filesUnder } from '../support/files';
import { pdfOf, solidBmp, svgOf } from '../support/madeFiles';
import { fixture } from '../support/madeHeif';
import { positionPicture, shownWindow } from '../support/pictures';
import { TOKEN, runCropUp, scratchFolder, spawnCropUp } from '../support/server';

export const EDITS = 'cropup-edits.json';
export const SIZE = { width: 900, height: 600 };
export const FOCUS = { x: 0.9, y: 0.1 };

export const ramp = ({ width, height } = SIZE) =>
  positionPicture(width, height).jpeg({ quality: 95 }).toBuffer();

export const editsOf = (...pictures) =>
  JSON.stringify({ format: 'cropup-edits', version: 2, pictures }, null, 2);

/** One file for each decoder that is not sharp's. */
export const madeSamples = async () => ({
  'phone.heic': fixture('ramp-tile.heic'),
  'old.bmp': solidBmp(40, 30, [9, 9, 9]),
  'menu.pdf': pdfOf([[200, 100, '0 0 200 100 re f']]),
  'styled.svg': svgOf(
    'width="80" height="80"',
    '<style>rect{fill:var(--a,red)}</style><rect width="80" height="80"/>',
  ),
});

const folders = [];
export const removeProjects = () =>
  folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true }));

/** A site's repository in a scratch folder. */
export function project(files = {}) {
  const folder = scratchFolder();
  folders.push(folder);
  writeFiles(folder, files);
  const bytes = (name) => readFileSync(path.join(folder, name));
  const identity = ['-c', 'user.name=Tests', '-c', 'user.email=tests@example.com'];
  return {
    folder,
    bytes,
    text: (name) => bytes(name).toString(),
    write: (more) => writeFiles(folder, more),
    remove: (name) => rmSync(path.join(folder, name), { recursive: true }),
    names: (under) =>
      filesUnder(folder, under)
        .map((file) => path.relative(path.join(folder, under), file))
        .sort(),
    entries: () => Object.fromEntries(JSON.parse(bytes(EDITS)).pictures.map((entry) => [entry.path, entry])),
    run: (args, env = {}) => runCropUp(args, { folder, env }),
    git: (...args) =>
      execFileSync('git', [...identity, ...args], { cwd: folder, encoding: 'utf8', stdio: 'pipe' }),
    /** The window that a file of the project shows of a `ramp`. */
    windowOf: (name, size = SIZE) => shownWindow(bytes(name), size),
  };
}

export async function startEditor({ folder }, { args = ['public'], env = {} } = {}) {
  const { child, output, closed } = spawnCropUp(['edit', ...args], { folder, env });
  const link = await new Promise<URL>((resolve, reject) => {
    child.stdout.on('data', () => {
      const found = /http:\S+token=\S+/.exec(output());
      if (found) resolve(new URL(found[0]));
    });
    closed.then(() => reject(new Error(`The editor did not start:\n${output()}`)));
  });
  const client = apiClient(link.origin, TOKEN);
  const recordOf = async (src) =>
    client.json(`/api/images/${(await client.json(`/api/info?src=${src}`)).id}`);
  return {
    ...client,
    link,
    output,
    recordOf,
    save: async (src, changes) => client.patch((await recordOf(src)).id, changes),
    stop: () => (child.kill(), closed),
  };
}
