import type { Settings } from '../../settings/readSettings';
import type { SourceSetting } from '../../settings/sources';
import { isCropUpError } from '../../support/errors';
import { SIDECAR_SUFFIX, isSidecar, spellingsOf } from '../../store/files/fileNames';
import type { S3Storage, StoredObject } from '../../store/files/S3Storage';
import { LEVELS, ORIGINALS } from '../../store/files/Storage';
import type { IsExcluded } from '../exclusions';
import { sourceChanged, sourceUnavailable, type FindOptions, type FoundFile, type Source } from '../Source';
import { bucketProblem } from './bucketProblem';
import { keyInStamp, nameOfKey, stampOf } from './keys';

type ReadOnlyBucket = Pick<S3Storage, 'describe' | 'list' | 'stream' | 'close'>;

const keyOf = ({ key, name }: FoundFile) => key ?? name;

export class BucketSource implements Source {
  readonly kind = 'bucket';
  readonly name: string;
  readonly location: string;
  private opened?: Promise<ReadOnlyBucket>;
  /** CropUp's own storage may be in the same bucket. */
  private readonly ownUrls: string[];

  constructor(
    { name, location }: SourceSetting,
    private readonly settings: Pick<Settings, 'storageUrl' | 'sources'>,
    readonly isExcluded: IsExcluded,
  ) {
    this.name = name;
    this.location = location;
    const storage = settings.storageUrl?.replace(/\/*$/, '/');
    this.ownUrls = storage ? [storage + ORIGINALS, storage + LEVELS] : [];
  }

  async find(name: string, { withSidecar, stamp }: FindOptions = {}): Promise<FoundFile | undefined> {
    if (!this.mayServe(name)) return undefined;
    for (const spelling of [...spellingsOf(name), keyInStamp(stamp) ?? []].flat()) {
      const [file, sidecar] = await Promise.all([
        this.describe(spelling),
        withSidecar ? this.describe(spelling + SIDECAR_SUFFIX) : undefined,
      ]);
      if (file) return { ...this.toFile(file), sidecar: sidecar && this.toFile(sidecar) };
    }
    return undefined;
  }

  async *list(after?: string): AsyncGenerator<FoundFile> {
    // A sidecar is listed behind its picture, but not always next, so a file waits while one could still come.
    const waiting: FoundFile[] = [];
    try {
      for await (const object of (await this.bucket()).list('', after)) {
        const { key } = object;
        const isSettled = (file: FoundFile) =>
          !key.startsWith(keyOf(file)) || key > keyOf(file) + SIDECAR_SUFFIX;
        while (waiting[0] && isSettled(waiting[0])) yield* waiting.splice(0, 1);
        const picture = waiting.find((file) => keyOf(file) + SIDECAR_SUFFIX === key);
        if (picture) picture.sidecar = this.toFile(object);
        else if (this.mayServe(key)) waiting.push(this.toFile(object));
      }
    } catch (cause) {
      this.fail(cause);
    }
    yield* waiting;
  }

  close(): void {
    void this.opened?.then((bucket) => bucket.close());
  }

  /** A key that ends in a slash only stands for a folder. */
  private mayServe(key: string): boolean {
    const isOwn = this.ownUrls.some((url) => `${this.location}/${key}`.startsWith(url));
    return !isOwn && !/(^|\/)$/.test(key) && !this.isExcluded(nameOfKey(key)) && !isSidecar(key);
  }

  private toFile(object: StoredObject): FoundFile {
    const read = (length = Infinity) => this.read(object, length).catch(this.fail);
    // A store rounds its times down to the second.
    const changedAt = object.modifiedAt.getTime() + 999;
    const name = nameOfKey(object.key);
    const key = name === object.key ? undefined : object.key;
    return { name, key, stamp: stampOf(object), bytes: object.bytes, changedAt, read };
  }

  private async read(object: StoredObject, length: number): Promise<Buffer> {
    const body = await (await this.bucket()).stream(object.key);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of (body ?? []) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size >= length || size > object.bytes) break;
    }
    // A download that broke off was taken up again, perhaps from a newer file.
    const now = await this.describe(object.key);
    if (!body || !now || stampOf(now) !== stampOf(object)) throw sourceChanged();
    return Buffer.concat(chunks, size);
  }

  private readonly describe = async (key: string) => (await this.bucket()).describe(key).catch(this.fail);

  /** The SDK is loaded at first use, so that it does not hold up the start. */
  private bucket(): Promise<ReadOnlyBucket> {
    return (this.opened ??= import('../../store/files/S3Storage').then(
      ({ S3Storage }) =>
        new S3Storage({ url: this.location, ...this.settings.sources.bucketAccess.get(this.name) }),
    ));
  }

  private readonly fail = (error: unknown): never => {
    if (!isCropUpError(error, 'unavailable')) throw error;
    throw sourceUnavailable(this, `cannot be read (${bucketProblem(error.cause ?? error)})`, error.cause);
  };
}
