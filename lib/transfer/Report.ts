import { appendFileSync, createReadStream, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { printable } from '../support/printable';

export type Outcome = 'added' | 'updated' | 'exported' | 'unchanged' | 'skipped' | 'failed';

const SECTIONS = ['Would be added', 'Would be updated', 'Skipped', 'Notes', 'Failed'] as const;
type Section = (typeof SECTIONS)[number];

/** What a run did. The lines wait in temporary files, so that a long run takes no more memory than a short one. */
export class Report {
  readonly counts: Record<Outcome, number> = {
    added: 0,
    updated: 0,
    exported: 0,
    unchanged: 0,
    skipped: 0,
    failed: 0,
  };
  private folder?: string;

  constructor(private readonly isDryRun = false) {}

  done(outcome: 'added' | 'updated' | 'exported', subject: string, values?: string): void {
    this.counts[outcome]++;
    if (this.isDryRun && outcome !== 'exported')
      this.write(`Would be ${outcome}`, values ? `${subject}: ${values}` : subject);
  }

  skip(subject: string, reason: string): void {
    this.counts.skipped++;
    this.write('Skipped', `${subject}: ${reason}`);
  }

  fail(subject: string, reason: string): void {
    this.counts.failed++;
    this.write('Failed', `${subject}: ${reason}`);
  }

  note(subject: string, text: string): void {
    this.write('Notes', `${subject}: ${text}`);
  }

  /** Failures come last, where they stay on the screen. */
  async print(...outcomes: Outcome[]): Promise<void> {
    // A reader such as head may leave early, which says nothing about the run.
    process.stdout.on('error', () => {});
    for (const section of SECTIONS) {
      const file = this.folder && path.join(this.folder, section);
      if (!file || !existsSync(file)) continue;
      process.stdout.write(`${section}:\n`);
      for await (const chunk of createReadStream(file))
        await new Promise((written) => process.stdout.write(chunk, written));
    }
    const totals = outcomes.map((outcome) => `${this.counts[outcome]} ${outcome}`).join(', ');
    console.log(this.isDryRun ? `Dry run, so nothing was saved. It would give: ${totals}.` : `${totals}.`);
  }

  dispose(): void {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }

  private write(section: Section, line: string): void {
    this.folder ??= mkdtempSync(path.join(tmpdir(), 'cropup-report-'));
    appendFileSync(path.join(this.folder, section), `  ${printable(line)}\n`);
  }
}
