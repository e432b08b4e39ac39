import { hash } from 'node:crypto';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadBucketCommand,
  PutObjectCommand,
  S3Client,
  paginateListObjectsV2,
} from '@aws-sdk/client-s3';
import { CropUpError } from '../../support/errors';
import type { Storage } from './Storage';

export interface S3Options {
  /** `s3://bucket/prefix` */
  url: string;
  endpoint?: string;
  /** How long a connection may be silent. The SDK's default is for ever. */
  silenceMs?: number;
}

const BODY_ATTEMPTS = 3;

function unavailable(cause: unknown): never {
  throw new CropUpError('unavailable', 'The storage does not answer. Try again shortly.', { cause });
}

/** The SDK signs, finds the region and credentials, and tries a failed request three times with growing pauses. */
export class S3Storage implements Storage {
  private readonly client: S3Client;
  private readonly bucket: string;
  private readonly prefix: string;
  private readonly silenceMs: number;

  constructor({ url, endpoint, silenceMs = 5000 }: S3Options) {
    const [bucket = '', ...folders] = url.slice('s3://'.length).split('/').filter(Boolean);
    this.bucket = bucket;
    this.prefix = folders.map((folder) => `${folder}/`).join('');
    this.silenceMs = silenceMs;
    this.client = new S3Client({
      endpoint,
      // Other stores seldom have a host name for each bucket, or know S3's newer checksums.
      forcePathStyle: endpoint !== undefined,
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      requestHandler: { connectionTimeout: silenceMs, socketTimeout: silenceMs },
    });
  }

  /** The SDK's retries end with the headers, so a body that breaks off is asked for again here. */
  async read(key: string): Promise<Buffer | undefined> {
    for (let attempt = 1; ; attempt++) {
      const body = await this.stream(key);
      try {
        return body && (await this.collect(body));
      } catch (cause) {
        if (attempt === BODY_ATTEMPTS) unavailable(cause);
        await sleep(100 * attempt);
      }
    }
  }

  async stream(key: string): Promise<Readable | undefined> {
    try {
      return (await this.client.send(new GetObjectCommand(this.locate(key)))).Body as Readable;
    } catch (cause) {
      // A missing bucket is a 404 too, and without s3:ListBucket a missing key is a 403. Neither may pass for this.
      return cause instanceof Error && cause.name === 'NoSuchKey' ? undefined : unavailable(cause);
    }
  }

  async write(key: string, bytes: Buffer): Promise<void> {
    const object = { ...this.locate(key), Body: bytes, ContentMD5: hash('md5', bytes, 'base64') };
    await this.client.send(new PutObjectCommand(object)).catch(unavailable);
  }

  async remove(key: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.locate(key))).catch(unavailable);
  }

  async *list(prefix: string) {
    const pages = paginateListObjectsV2(
      { client: this.client },
      { Bucket: this.bucket, Prefix: this.prefix + prefix },
    );
    try {
      for await (const { Contents = [] } of pages) {
        for (const { Key = '', Size = 0, LastModified = new Date() } of Contents) {
          yield { key: Key.slice(this.prefix.length), bytes: Size, modifiedAt: LastModified };
        }
      }
    } catch (cause) {
      unavailable(cause);
    }
  }

  async check(): Promise<void> {
    await this.client.send(new HeadBucketCommand({ Bucket: this.bucket })).catch(unavailable);
  }

  close(): void {
    this.client.destroy();
  }

  private locate(key: string) {
    return { Bucket: this.bucket, Key: this.prefix + key };
  }

  private async collect(body: Readable): Promise<Buffer> {
    const stalled = setTimeout(() => body.destroy(new Error('The download stalled.')), this.silenceMs);
    const chunks: Buffer[] = [];
    try {
      for await (const chunk of body) {
        chunks.push(chunk as Buffer);
        stalled.refresh();
      }
    } finally {
      clearTimeout(stalled);
    }
    return Buffer.concat(chunks);
  }
}
