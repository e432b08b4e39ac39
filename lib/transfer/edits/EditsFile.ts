import { realpath } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { editsAsText } from '../../marks/editsText';
import { parseEditsFile, readIfThere, type Entries } from '../../marks/readEditsFile';
import { replaceFile } from '../../store/disk/replaceFile';
import { cannot } from '../../support/problems';

/** git and text editors empty or remove a file before they write it. */
const SETTLE_MS = 100;

const sameBytes = (a?: Buffer, b?: Buffer) => (a && b ? a.equals(b) : a === b);

/** A file of edits that others may change at any time. */
export class EditsFile {
  /** As it was last read or written. */
  private known?: { bytes?: Buffer };

  constructor(readonly path: string) {}

  /** Its entries if they may have changed since the last call. It rejects for as long as the file has a fault. */
  async readIfChanged(): Promise<Entries | undefined> {
    let bytes = await readIfThere(this.path);
    if (this.known && sameBytes(bytes, this.known.bytes)) return undefined;
    for (let earlier = this.known?.bytes; this.known && !sameBytes(bytes, earlier);) {
      await sleep(SETTLE_MS);
      [earlier, bytes] = [bytes, await readIfThere(this.path)];
    }
    const entries = parseEditsFile(bytes, this.path);
    this.known = { bytes };
    return entries;
  }

  /** `false` if someone else has changed the file since it was read, and so nothing was written. */
  async write(entries: Entries): Promise<boolean> {
    const earlier = this.known?.bytes;
    const text = editsAsText(entries);
    const bytes = Buffer.from(earlier?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text);
    const isWritten = await replaceFile(await realpath(this.path).catch(() => this.path), bytes, async () =>
      sameBytes(await readIfThere(this.path), earlier),
    ).catch(cannot(`write ${this.path}`));
    if (isWritten) this.known = { bytes };
    return isWritten;
  }
}
