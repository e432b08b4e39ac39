import { hash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadBucketCommand,
  HeadObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
} from '@aws-sdk/client-s3';
import type { BucketAccess } from '../../settings/bucketAccess';
import { CropUpError } from '../../support/errors';
import { BucketClient } from './BucketClient';
import type { Storage, StoredFile } from './Storage';

export interface S3Options extends BucketAccess {
  /** `s3://bucket/prefix` */
  url: string;
  /** How long a connection may be silent. The SDK's default is for ever. */
  silenceMs?: number;
}

export type StoredObject = StoredFile & { etag?: string };

const BODY_ATTEMPTS = 3;
/** Writes are paid for, so readiness trusts the last one for this long. */
const WRITE_TRUSTED_MS = 60_000;

interface Download {
  body: Readable;
  /** Where in the file the body begins. A store may ignore a range. */
  start: number;
}

async function* unlessStalled(body: Readable, silenceMs: number): AsyncGenerator<Buffer> {
  const watch = () => setTimeout(() => body.destroy(new Error('The download stalled.')), silenceMs);
  let timer = watch();
  try {
    for await (const chunk of body) {
      clearTimeout(timer);
      yield chunk as Buffer;
      timer = watch();
    }
  } finally {
    clearTimeout(timer);
  }
}

function unavailable(cause: unknown): never {
  throw new CropUpError('unavailable', 'The storage does not answer. Try again shortly.', { cause });
}

/** The SDK signs, finds the credentials, and tries a failed request three times with growing pauses. */
export class S3Storage implements Storage {
  private readonly client: BucketClient;
  private readonly bucket: string;
  private readonly prefix: string;
  private readonly silenceMs: number;
  private wroteAt = -Infinity;

  constructor({ url, silenceMs = 5000, ...access }: S3Options) {
    const [bucket = '', ...folders] = url.slice('s3://'.length).split('/').filter(Boolean);
    this.bucket = bucket;
    this.prefix = folders.map((folder) => `${folder}/`).join('');
    this.silenceMs = silenceMs;
    this.client = new BucketClient(access, silenceMs);
  }

  async read(key: string): Promise<Buffer | undefined> {
    const body = await this.stream(key);
    return body && Buffer.concat(await body.toArray());
  }

  async stream(key: string): Promise<Readable | undefined> {
    const first = await this.get(key, 0);
    // The reader may leave before the first chunk, when the generator has not begun.
    return (
      first &&
      Readable.from(this.chunksOf(key, first), { objectMode: false }).on('close', () => first.body.destroy())
    );
  }

  async write(key: string, bytes: Buffer): Promise<void> {
    const object = { ...this.locate(key), Body: bytes, ContentMD5: hash('md5', bytes, 'base64') };
    await this.client
      .run((s3) => s3.send(new PutObjectCommand(object)))
      .catch((cause: unknown) => {
        this.wroteAt = -Infinity;
        unavailable(cause);
      });
    this.wroteAt = performance.now();
  }

  async remove(key: string): Promise<void> {
    await this.client.run((s3) => s3.send(new DeleteObjectCommand(this.locate(key)))).catch(unavailable);
  }

  /** What `list` would say of one key. A missing bucket looks like a missing key here. */
  async describe(key: string): Promise<StoredObject | undefined> {
    try {
      const head = await this.client.run((s3) => s3.send(new HeadObjectCommand(this.locate(key))));
      const { ContentLength = 0, LastModified = new Date(), ETag } = head;
      return { key, bytes: ContentLength, modifiedAt: LastModified, etag: ETag };
    } catch (cause) {
      return cause instanceof Error && cause.name === 'NotFound' ? undefined : unavailable(cause);
    }
  }

  /** In the order of the keys, behind `after` if it is given. */
  async *list(prefix: string, after?: string): AsyncGenerator<StoredObject> {
    const query = {
      Bucket: this.bucket,
      Prefix: this.prefix + prefix,
      StartAfter: after && this.prefix + after,
    };
    let ContinuationToken: string | undefined;
    do {
      const page = await this.client
        .run((s3) => s3.send(new ListObjectsV2Command({ ...query, ContinuationToken })))
        .catch(unavailable);
      for (const { Key = '', Size = 0, LastModified = new Date(), ETag } of page.Contents ?? [])
        yield { key: Key.slice(this.prefix.length), bytes: Size, modifiedAt: LastModified, etag: ETag };
      ContinuationToken = page.NextContinuationToken;
    } while (ContinuationToken);
  }

  async check(): Promise<void> {
    if (performance.now() - this.wroteAt > WRITE_TRUSTED_MS) return this.write('ready', Buffer.from('ready'));
    await this.client.run((s3) => s3.send(new HeadBucketCommand({ Bucket: this.bucket }))).catch(unavailable);
  }

  close(): void {
    this.client.close();
  }

  private locate(key: string) {
    return { Bucket: this.bucket, Key: this.prefix + key };
  }

  private async get(key: string, from: number): Promise<Download | undefined> {
    const part = { ...this.locate(key), Range: from > 0 ? `bytes=${from}-` : undefined };
    try {
      const { Body, ContentRange } = await this.client.run((s3) => s3.send(new GetObjectCommand(part)));
      const body = Body as IncomingMessage;
      // The socket is also silent while the reader pauses. From here on, only a wait for the store counts.
      body.socket?.setTimeout(0);
      return { body: body.on('error', () => {}), start: ContentRange ? from : 0 };
    } catch (cause) {
      // A missing bucket is a 404 too, and without s3:ListBucket a missing key is a 403. Neither means that the file is gone.
      return cause instanceof Error && cause.name === 'NoSuchKey' ? undefined : unavailable(cause);
    }
  }

  /** The SDK's retries end with the headers. A body breaks off if the store times out on a slow reader, so this asks for the rest. */
  private async *chunksOf(key: string, first: Download): AsyncGenerator<Buffer> {
    let sent = 0;
    let failures = 0;
    let isYielding = false;
    for (let { body, start } = first; ;) {
      try {
        for await (const chunk of unlessStalled(body, this.silenceMs)) {
          const fresh = chunk.subarray(Math.max(0, sent - start));
          start += chunk.length;
          if (fresh.length === 0) continue;
          sent += fresh.length;
          failures = 0;
          isYielding = true;
          yield fresh;
          isYielding = false;
        }
        return;
      } catch (cause) {
        // The reader's own error is no fault of the store.
        if (isYielding) throw cause;
        if (++failures === BODY_ATTEMPTS) unavailable(cause);
        await sleep(100 * failures);
        ({ body, start } = (await this.get(key, sent)) ?? unavailable(cause));
      }
    }
  }
}
