import { IMPORT_AUTHOR } from '../../library/importImage';
import type { EditedPicture } from '../../marks/editsFormat';
import { sameEntry } from '../../marks/editsText';
import { entriesIn, listLibrary, type Listed } from '../../marks/listEntries';
import type { Entries } from '../../marks/readEditsFile';
import { setEntry } from '../../marks/setEntry';
import { SOURCE_AUTHOR } from '../../sources/intake/sourceImages';
import type { MountedLibrary } from '../../sources/types';
import { sha256Async } from '../../support/crypto';
import type { EditsFile } from './EditsFile';

/**
 * Keeps a library and a file of edits alike. It compares each with what it was the last time, picture by picture,
 * and passes a change on to the other. Where both have changed, and at the start, the file wins.
 */
export class EditsMirror {
  private inFile?: Entries;
  private inLibrary = new Map<string, Listed>();
  /** Read from the file, and not yet in the library. */
  private unapplied?: Entries;
  private comparedAtChange?: number;

  constructor(
    private readonly library: MountedLibrary,
    private readonly file: EditsFile,
  ) {}

  async catchUp(): Promise<void> {
    this.unapplied = (await this.file.readIfChanged()) ?? this.unapplied;
    const { changeCount } = this.library.records;
    if (!this.unapplied && changeCount === this.comparedAtChange) return;

    const now = await listLibrary(this.library);
    if (!this.inFile) this.inLibrary = new Map(now);
    const earlier = this.inFile ?? entriesIn(now);
    const inFile = this.unapplied ?? earlier;
    const toWrite = new Map(inFile);
    for (const key of new Set([...earlier.keys(), ...inFile.keys(), ...now.keys()])) {
      const entry = inFile.get(key);
      const was = this.inLibrary.get(key);
      let wanted = entry;
      if (!sameEntry(entry, earlier.get(key)) || (await this.awaitsEntry(entry, was, now.get(key)))) {
        const applied = await setEntry(this.library, (entry ?? earlier.get(key))!.path, entry);
        now.set(key, applied);
        wanted = await this.withOwnSuggestion(entry, applied);
        // For the next attempt, should the write fail.
        this.inLibrary.set(key, { ...applied, entry: wanted === entry ? applied.entry : entry });
      } else if (!sameEntry(now.get(key)?.entry, was?.entry)) wanted = now.get(key)?.entry;
      if (wanted) toWrite.set(key, wanted);
      else toWrite.delete(key);
    }
    [this.inFile, this.unapplied, this.comparedAtChange] = [inFile, undefined, undefined];

    const differs =
      toWrite.size !== inFile.size || [...toWrite].some(([key, entry]) => !sameEntry(entry, inFile.get(key)));
    if (differs && !(await this.file.write(toWrite))) return this.catchUp();
    [this.inFile, this.inLibrary, this.comparedAtChange] = [toWrite, now, changeCount];
  }

  /** A pull changes the file of edits at once, and the pictures only when they are next looked at. */
  private async awaitsEntry(entry?: EditedPicture, was?: Listed, now?: Listed): Promise<boolean> {
    const picture = now?.picture;
    if (!entry || !picture || sameEntry(entry, now.entry)) return false;
    const hasItsFileNow =
      picture.checksum !== was?.picture?.checksum && picture.checksum === entry.suggestion?.checksum;
    if (picture.id === was?.picture?.id && !hasItsFileNow) return false;
    // Unless someone has saved it since it came.
    const latest = await this.library.db.prisma.save.findFirst({
      where: {
        imageId: picture.id,
        OR: [
          { action: { in: ['find', 'change', 'move'] } },
          { author: { notIn: [SOURCE_AUTHOR, IMPORT_AUTHOR] } },
        ],
      },
      orderBy: { version: 'desc' },
    });
    return !latest || latest.author === SOURCE_AUTHOR;
  }

  /** The library's suggestion is added, unless its file has just gone or changed, as the entry may know already. */
  private async withOwnSuggestion(entry: EditedPicture | undefined, { entry: own }: Listed) {
    if (!own?.suggestion || own.suggestion.checksum === entry?.suggestion?.checksum) return entry;
    const place = this.library.sources.locate(own.path);
    const found = await place?.source.find(place.name).catch(() => undefined);
    if (!found || !entry?.suggestion) return found ? own : entry;
    const checksum = await found.read().then(sha256Async, () => undefined);
    return checksum === own.suggestion.checksum ? own : entry;
  }
}
