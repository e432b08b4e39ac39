import { readFile } from 'node:fs/promises';
import type { CropConfig, Size } from '../../crop';
import { sha256Async } from '../../support/crypto';
import { cannot, invalid, problemOf } from '../problems';
import type { Report } from '../Report';
import { hasGeometry } from './marksToEdits';
import { readSidecar, type FoundMarks } from './sidecar';
import type { Incoming } from './types';
import { wantedFromExport, wantedFromMarks, type Wanted } from './wantedState';

export type Result = 'added' | 'updated' | { skipped: string };

/** One picture on its way in: what is known of it, and what there is to tell of it afterwards. */
export class FileImport {
  readonly notes: string[] = [];
  private found?: FoundMarks;
  private marksNotes: string[] = [];
  /** Why its marks were not applied. The picture itself still comes in. */
  private marksProblem?: string;

  /** `turn` resolves once all earlier files are done. */
  constructor(
    readonly incoming: Incoming,
    readonly turn: Promise<unknown> = Promise.resolve(),
  ) {
    this.found = incoming.found;
  }

  get bringsFocus(): boolean {
    const { exported } = this.incoming;
    return exported ? exported.focusSource !== 'none' : Boolean(this.found && hasGeometry(this.found.marks));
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
      this.found = { marks: { ...marks, alt: this.found?.marks.alt }, where };
    } catch (error) {
      this.marksProblem = problemOf(error);
    }
  }

  wantedFor(picture: Size, site: CropConfig): Wanted {
    if (this.incoming.exported) return wantedFromExport(this.incoming.exported);
    if (!this.found) return {};
    try {
      const { wanted, notes } = wantedFromMarks(this.found, picture, site);
      this.marksNotes = notes;
      return wanted;
    } catch (error) {
      this.marksProblem = problemOf(error);
      return {};
    }
  }

  async reportOn(work: Promise<Result>, report: Report): Promise<void> {
    const { path } = this.incoming;
    const result = await work.catch((error: unknown) => ({ failed: problemOf(error) }));
    await this.turn;
    if (typeof result === 'string') {
      report.done(result, path);
      for (const note of [...this.marksNotes, ...this.notes]) report.note(path, note);
    } else if ('failed' in result) return report.fail(path, result.failed);
    else if (!this.marksProblem) report.skip(path, result.skipped);
    if (this.marksProblem) report.fail(path, `Its marks were not applied. ${this.marksProblem}`);
  }
}
