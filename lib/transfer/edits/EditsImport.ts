import { applyEntry } from '../../marks/applyEntry';
import { sameEntry } from '../../marks/editsText';
import { listLibrary } from '../../marks/listEntries';
import type { Entries } from '../../marks/readEditsFile';
import { findCurrent } from '../../sources/findCurrent';
import type { MountedLibrary } from '../../sources/types';
import type { EditsFile } from './EditsFile';

/** Imports a file of edits whenever it has changed, as `cropup import` would. It never writes the file. */
export class EditsImport {
  private unapplied?: Entries;

  constructor(
    private readonly library: MountedLibrary,
    private readonly file: EditsFile,
  ) {}

  async catchUp(): Promise<void> {
    const { library } = this;
    this.unapplied = (await this.file.readIfChanged()) ?? this.unapplied;
    if (!this.unapplied) return;
    const known = await listLibrary(library);
    for (const [key, entry] of this.unapplied) {
      const { entry: own, picture } = known.get(key) ?? {};
      if (sameEntry(entry, own)) continue;
      // The deploy that brought this suggestion has brought its file too. One that cannot be used is a scan's to report.
      if (picture && entry.suggestion && entry.suggestion.checksum !== picture.checksum)
        await findCurrent(library, { id: picture.id }).catch(() => {});
      await applyEntry(library, entry, {});
    }
    this.unapplied = undefined;
  }
}
