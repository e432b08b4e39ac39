import type { Settings } from '../../settings/readSettings';
import type { SourceSetting } from '../../settings/sources';
import { SIDECAR_SUFFIX } from '../../store/files/fileNames';
import { sourceChanged, type FindOptions, type FoundFile, type Source } from '../Source';
import { sha256Async } from '../../support/crypto';
import { isCropUpError } from '../../support/errors';
import { download, type Download, type OriginValidators } from './download';

/** Another server's files, fetched under the rules for remote pictures. A stamp holds the origin's validators. */
export class OriginSource implements Source {
  readonly kind = 'origin';
  readonly name: string;
  readonly location: string;

  constructor(
    { name, location }: SourceSetting,
    private readonly rules: Settings['remote'],
  ) {
    this.name = name;
    this.location = location;
  }

  async find(name: string, { withSidecar, stamp }: FindOptions = {}): Promise<FoundFile | undefined> {
    // One of a folder or a bucket, if the source was that before, says nothing to an origin.
    const known = stamp?.startsWith('{') ? stamp : undefined;
    const file = await this.fetch(name, known);
    if (!file || !withSidecar || file.stamp === known) return file;
    // Many origins answer 403 or 500 for a file that they do not have.
    return { ...file, sidecar: await this.fetch(name + SIDECAR_SUFFIX).then(unlessPage, () => undefined) };
  }

  private async fetch(name: string, stamp?: string): Promise<FoundFile | undefined> {
    const answer = await this.download(name, stamp ? (JSON.parse(stamp) as OriginValidators) : undefined);
    if (!answer) return undefined;
    const { bytes, freshMs } = answer;
    const file = { name, bytes: bytes?.length ?? 0, freshMs };
    if (bytes) return { ...file, stamp: await stampOf(answer, bytes), read: async () => bytes };
    const read = async () => (await this.download(name))?.bytes ?? Promise.reject(sourceChanged());
    return { ...file, stamp: stamp ?? '', read };
  }

  private download(name: string, known?: OriginValidators): Promise<Download | undefined> {
    // Every character of a name is text, so none can add a query or leave the base.
    const url = new URL(this.location + name.split('/').map(encodeURIComponent).join('/'));
    return download(url, { ...this.rules, base: this.location }, known).catch((error: unknown) =>
      isCropUpError(error, 'not_found') ? undefined : Promise.reject(error),
    );
  }
}

const stampOf = async ({ validators }: Download, bytes: Buffer) =>
  JSON.stringify({ ...validators, checksum: await sha256Async(bytes) });

/** Others answer every path with a page or a stand-in picture. */
const unlessPage = async (file?: FoundFile) =>
  file && /^\W{0,4}\s*\{/.test((await file.read()).toString('latin1', 0, 64)) ? file : undefined;
