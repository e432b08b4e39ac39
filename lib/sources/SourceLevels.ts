import type { IdleKind, IdleQueue } from '../jobs/IdleQueue';
import type { IdleHandler } from '../jobs/IdleRunner';
import type { Library } from '../library/types';
import { FILE_FORMATS } from '../render/decoders/formats';
import { buildOneLevel } from '../render/examineFile';
import { Levels, type LevelStore } from '../render/levels/Levels';
import type { MemoryLease } from '../render/memory/MemoryLease';
import { runLeased } from '../library/runLeased';
import { LULL_PATIENCE_MS } from '../render/RenderQueue';
import type { OriginalFile } from '../render/types';
import { levelKey } from '../store/files/Storage';
import { isCropUpError } from '../support/errors';
import type { SourceOriginals } from './SourceOriginals';

interface Page {
  file: OriginalFile;
  page: number;
}

export const LEVELS: IdleKind<Page> = { name: 'levels', max: 200 };

/** A picture of a source gets no levels until it is used. Its first crop then waits only for what it reads. */
export class SourceLevels extends Levels {
  constructor(
    store: LevelStore,
    readonly originals: SourceOriginals,
    private readonly idle: IdleQueue,
  ) {
    super(store);
  }

  override readOriginal(file: OriginalFile): Promise<Buffer> {
    return file.inSource ? this.originals.read(file) : super.readOriginal(file);
  }

  override rebuild(file: OriginalFile, lease: MemoryLease, page = 1, wanted = Infinity) {
    if (!file.inSource || wanted === Infinity || FILE_FORMATS[file.format].slow)
      return super.rebuild(file, lease, page, wanted);
    const build = async () => {
      const entry = await buildOneLevel(await this.readOriginal(file), file, { page, level: wanted }, lease);
      this.idle.add(LEVELS, `${file.checksum} ${page}`, { file, page });
      return new Map([[wanted, entry]]);
    };
    return lease.aside(() => this.buildOnce(`${levelKey(file, page, wanted)} alone`, file, page, build));
  }
}

/** Makes the other levels of pictures that have been used, so that further sizes need not go to the source. */
export const levelWork = (library: Library): IdleHandler<Page> => ({
  kind: LEVELS,
  patienceMs: LULL_PATIENCE_MS,
  async run({ file, page }) {
    await runLeased(library, 'warming', (lease) => library.levels.rebuild(file, lease, page)).catch(
      (error: unknown) => isCropUpError(error, 'source_changed') || Promise.reject(error),
    );
  },
});
