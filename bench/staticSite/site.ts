import { rmSync } from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../../e2e/packages/support/programs';
import { scratchFolder, spawnCropUp } from '../../e2e/support/server';
import { timed } from '../support/report';

const AS_USERS_RUN_IT = { MALLOC_ARENA_MAX: '', CROPUP_SUGGEST: '' };

export const tagsFor = (names: string[]) => names.map((name) => `<img src="/${name}">`).join('\n');

/** A repository whose site is generated anew into `out` for every build. */
export function siteOf(files: Record<string, string | Buffer>) {
  const folder = scratchFolder();
  const remove = (name = '') => rmSync(path.join(folder, name), { recursive: true, force: true });
  function start(args: string[], env = {}) {
    const { child, closed, output } = spawnCropUp(args, { folder, env: { ...AS_USERS_RUN_IT, ...env } });
    const ended = closed.then((code) => code === 0 || Promise.reject(new Error(output())));
    return { pid: child.pid, ended };
  }
  function generate() {
    remove('out');
    writeFiles(path.join(folder, 'out'), files);
  }
  return {
    folder,
    remove,
    start,
    generate,
    async commitSuggestions(env = {}) {
      generate();
      await start(['suggest', 'out', '--edits', 'cropup-edits.json'], env).ended;
    },
    /** In milliseconds. */
    build(widths: string, { isCold }) {
      if (isCold) remove('.cropup');
      generate();
      return timed(() => start(['build', 'out', '--all', '--widths', widths]).ended);
    },
  };
}
