import type { DiskCache } from '../store/disk/DiskCache';
import { sha256 } from '../support/crypto';
import { applyChanges, decodePage, type Change, type PageText } from './pageText';
import type { Site } from './Site';

const undoKey = (name: string, bytes: Buffer) => sha256(`undo ${name} ${sha256(bytes)}`).slice(0, 32);

export interface Page extends PageText {
  /** As it is in the site now. */
  bytes: Buffer;
}

/** Reads and writes pages. How to undo each is cached, so a page that was not generated anew still follows an edit. */
export class Pages {
  constructor(
    private readonly site: Site,
    private readonly cache: DiskCache,
  ) {}

  /** As it was before any build, as far as that is known. */
  async read(name: string): Promise<Page> {
    const bytes = await this.site.read(name);
    const page = decodePage(bytes);
    const kept = await this.cache.read(undoKey(name, bytes));
    const text = kept
      ? applyChanges(page.text, JSON.parse(kept.bytes.toString()) as Change[]).text
      : page.text;
    return { ...page, text, bytes };
  }

  /** Gives the bytes that the page then has. */
  async write(name: string, page: Page, changes: Change[]): Promise<Buffer> {
    const { text, undo } = applyChanges(page.text, changes);
    const bytes = page.encode(text);
    if (bytes.equals(page.bytes)) return bytes;
    const [key, entry] = [undoKey(name, bytes), Buffer.from(JSON.stringify(undo))];
    const isKept = (await this.cache.read(key))?.bytes.equals(entry);
    if (undo.length > 0 && !isKept)
      await this.cache.write(key, { contentType: 'application/json', bytes: entry });
    await this.site.write(name, bytes);
    return bytes;
  }
}
