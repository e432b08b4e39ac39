import type { PublicConfig } from '../../lib/crop/record';
import type { CropUpRecord } from './knownPicture';
import { orNoRecord } from './orNoRecord';
import { ask } from './records/ask';
import type { Waiting } from './records/fetchJson';
import { defaultBaseUrl, setupAt } from './site';

export interface GetConfigOptions extends Waiting {
  /** The CropUp server. Outside a browser, this, `NEXT_PUBLIC_CROPUP_URL` or `withCropUp` is needed. */
  baseUrl?: string;
}

export interface GetImageOptions extends GetConfigOptions {
  grant?: string;
}

export const canAsk = (baseUrl?: string): boolean =>
  typeof location !== 'undefined' || Boolean(baseUrl?.includes('://') || setupAt({ baseUrl }));

function withServer({ baseUrl = defaultBaseUrl(), grant, timeoutMs, init }: GetImageOptions = {}) {
  if (!canAsk(baseUrl))
    throw new Error('CropUp: outside a browser, pass baseUrl or set NEXT_PUBLIC_CROPUP_URL to a full URL.');
  return { baseUrl, grant, timeoutMs, init };
}

/** The server's aliases, reference size and limits. */
export const getConfig = async (options?: GetConfigOptions): Promise<PublicConfig> =>
  (await ask(withServer(options))) as PublicConfig;

/** A picture's record, for the `image` prop. It is `undefined` if there is no such picture, and throws for any other failure. */
export const getImage = async (src: string, options?: GetImageOptions): Promise<CropUpRecord | undefined> =>
  (await ask({ ...withServer(options), src })) as CropUpRecord | undefined;

/** `getImage` for a page that must render whatever becomes of CropUp. A failure is logged, and gives `undefined`. */
export async function tryGetImage(src: string, options?: GetImageOptions): Promise<CropUpRecord | undefined> {
  // A missing server URL is a configuration error, so it throws instead of being logged on every page.
  withServer(options);
  return orNoRecord(src, getImage(src, options));
}
