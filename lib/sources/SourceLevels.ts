import { FILE_FORMATS } from '../render/decoders/formats';
import { buildOneLevel } from '../render/examineFile';
import { Levels } from '../render/levels/Levels';
import type { MemoryLease } from '../render/memory/MemoryLease';
import type { OriginalFile } from '../render/types';
import type { TypedBytes } from '../store/disk/seal';
import { levelKey, type Storage } from '../store/files/Storage';
import { SingleFlight } from '../support/SingleFlight';
import type { SourceOriginals } from './SourceOriginals';

/** A picture of a source gets no levels until it is used. Its first crop then waits only for what it reads. */
export class SourceLevels extends Levels {
  private readonly buildingOne = new SingleFlight<Map<number, TypedBytes>>();
  /** Called for a file that has been given one level, and may lack the others. */
  onBegun?: (file: OriginalFile, page: number) => void;

  constructor(
    storage: Storage,
    memoryBytes: number,
    readonly originals: SourceOriginals,
  ) {
    super(storage, memoryBytes);
  }

  override readOriginal(file: OriginalFile): Promise<Buffer> {
    return file.inSource ? this.originals.read(file) : super.readOriginal(file);
  }

  override rebuild(file: OriginalFile, lease: MemoryLease, page = 1, wanted = Infinity) {
    if (!file.inSource || wanted === Infinity || FILE_FORMATS[file.format].slow)
      return super.rebuild(file, lease, page, wanted);
    const build = async () => {
      const entry = await buildOneLevel(await this.readOriginal(file), file, { page, level: wanted }, lease);
      const levels = new Map([[wanted, entry]]);
      await this.store(file, page, levels);
      this.onBegun?.(file, page);
      return levels;
    };
    return lease.aside(() => this.buildingOne.run(levelKey(file, page, wanted), build));
  }
}
