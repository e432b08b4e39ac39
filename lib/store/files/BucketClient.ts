import { S3Client, type S3ServiceException } from '@aws-sdk/client-s3';
import type { BucketAccess } from '../../settings/bucketAccess';

/** Where S3 answers for any bucket with the name of its region. */
const FIRST_REGION = 'us-east-1';

type Refusal = Partial<S3ServiceException> & { Region?: string };

/** The SDK's own `followRegionRedirects` asks the wrong region first every time. This remembers the right one. */
export class BucketClient {
  private current: Promise<S3Client>;
  private readonly byRegion = new Map<string | undefined, S3Client>();

  constructor(
    private readonly access: BucketAccess,
    private readonly silenceMs: number,
  ) {
    const client = this.clientFor(access.region);
    this.current = client.config.region().then(
      () => client,
      () => this.clientFor(FIRST_REGION),
    );
  }

  async run<T>(request: (client: S3Client) => Promise<T>): Promise<T> {
    const client = await this.current;
    try {
      return await request(client);
    } catch (cause) {
      const { $response, Region } = cause as Refusal;
      const region = $response?.headers['x-amz-bucket-region'] ?? Region;
      if (!region || !/^[\w-]+$/.test(region) || region === (await client.config.region())) throw cause;
      this.current = Promise.resolve(this.clientFor(region));
      return request(await this.current);
    }
  }

  close(): void {
    for (const client of this.byRegion.values()) client.destroy();
  }

  private clientFor(region?: string): S3Client {
    const { endpoint, credentials } = this.access;
    const client =
      this.byRegion.get(region) ??
      new S3Client({
        ...{ endpoint, credentials, region },
        // Other stores seldom have a host name for each bucket, or know S3's newer checksums.
        forcePathStyle: endpoint !== undefined,
        requestChecksumCalculation: 'WHEN_REQUIRED',
        responseChecksumValidation: 'WHEN_REQUIRED',
        // Not every store answers it.
        expectContinueHeader: false,
        requestHandler: { connectionTimeout: this.silenceMs, socketTimeout: this.silenceMs },
      });
    this.byRegion.set(region, client);
    return client;
  }
}
