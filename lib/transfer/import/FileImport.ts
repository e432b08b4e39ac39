import { readFile } from 'node:fs/promises';
import type { CropConfig, Size } from '../../crop';
import { sha256Async } from '../../support/crypto';
import { cannot, invalid, problemOf } from '../../support/problems';
import type { Report } from '../Report';
import { hasGeometry, isOnlyDefault, mayBeOnlyDefault } from '../../marks/marksToEdits';
import { readSidecar, type FoundMarks } from '../../marks/sidecar';
import type { Incoming } from './types';
import { describeWanted, wantedFromMarks, type Wanted } from '../../marks/wantedState';
import { wantedFromExport } from './wantedFromExport';

export type Result = 'added' | 'updated' | { skipped: string };

/** One picture on its way in: what is known of it, and what there is to tell of it afterwards. */
export class FileImport {
  readonly notes: string[] = [];
  /** Its row has only the centre that the other system gives every picture. */
  hasOnlyDefault = false;
  private shown: Wanted = {};
  private readonly found?: FoundMarks;
  private sidecar?: FoundMarks;
  private marksNotes: string[] = [];
  /** Why its marks were not applied. The picture itself still comes in. */
  private marksProblem?: string;

  /** `earlierDone` resolves once all earlier files are done. */
  constructor(
    readonly incoming: Incoming,
    readonly earlierDone: Promise<unknown> = Promise.resolve(),
  ) {
    this.found = incoming.found;
  }

  /** Whether it is sure to bring one. That a centre is only a default may not be known until the file is read. */
  get bringsFocus(): boolean {
    const { exported } = this.incoming;
    if (exported) return exported.focusSource !== 'none';
    const marks = (this.sidecar ?? this.found)?.marks;
    return Boolean(marks && hasGeometry(marks) && !mayBeOnlyDefault(marks));
  }

  async read(): Promise<Buffer> {
    const { file, exported } = this.incoming;
    const bytes = await readFile(file).catch(cannot('read it'));
    if (!exported?.sha256 || exported.sha256 === (await sha256Async(bytes))) return bytes;
    throw invalid('The file has changed since it was exported: its SHA-256 is another. Copy it again.');
  }

  async loadSidecar(): Promise<void> {
    if (!this.incoming.sidecar || this.bringsFocus) return;
    try {
      const { marks, where } = await readSidecar(this.incoming.sidecar);
      this.sidecar = { marks: { ...marks, alt: this.found?.marks.alt }, where };
    } catch (error) {
      this.marksProblem = problemOf(error);
    }
  }

  wantedFor(picture: Size, site: CropConfig): Wanted {
    if (this.incoming.exported) return wantedFromExport(this.incoming.exported);
    // A row goes before a sidecar, if it has a choice of its own.
    const isRowMarked =
      this.found && hasGeometry(this.found.marks) && !isOnlyDefault(this.found.marks, picture);
    const found = isRowMarked ? this.found : (this.sidecar ?? this.found);
    if (!found) return {};
    try {
      const { wanted, notes, hasOnlyDefault = false } = wantedFromMarks(found, picture, site);
      this.marksNotes = notes;
      this.hasOnlyDefault = hasOnlyDefault;
      return wanted;
    } catch (error) {
      this.marksProblem = problemOf(error);
      return {};
    }
  }

  /** Notes the values for a dry run's report. */
  show(wanted: Wanted): Wanted {
    return (this.shown = wanted);
  }

  async reportOn(work: Promise<Result>, report: Report): Promise<void> {
    const { path } = this.incoming;
    const result = await work.catch((error: unknown) => ({ failed: problemOf(error) }));
    await this.earlierDone;
    if (typeof result === 'string') {
      report.done(result, path, describeWanted(this.shown));
      for (const note of [...this.marksNotes, ...this.notes]) report.note(path, note);
    } else if ('failed' in result) return report.fail(path, result.failed);
    else if (!this.marksProblem) report.skip(path, result.skipped);
    if (this.marksProblem) report.fail(path, `Its marks were not applied. ${this.marksProblem}`);
  }
}
