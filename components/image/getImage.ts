import type { PublicConfig, PublicRecord } from '../../lib/crop/record';
import { queryString } from '../../lib/crop/url';
import { apiUrl, defaultBaseUrl, type CropUpRecord } from './source';

export interface GetConfigOptions {
  /** The CropUp server. Outside a browser, this or `NEXT_PUBLIC_CROPUP_URL` is needed. */
  baseUrl?: string;
  /** For `fetch`: a signal, or how to cache. */
  init?: RequestInit;
}

export interface GetImageOptions extends GetConfigOptions {
  grant?: string;
}

async function ask<Answer>(route: string, { baseUrl = defaultBaseUrl(), init }: GetConfigOptions = {}) {
  if (!baseUrl && typeof location === 'undefined')
    throw new Error('CropUp: outside a browser, pass baseUrl or set NEXT_PUBLIC_CROPUP_URL.');
  const response = await fetch(apiUrl(route, baseUrl), init);
  if (response.ok) return (await response.json()) as Answer;
  throw new Error(`CropUp answered ${response.status}: ${await response.text()}`, { cause: response.status });
}

/** The server's aliases, reference size and limits. */
export const getConfig = (options?: GetConfigOptions): Promise<PublicConfig> => ask('config', options);

/** A picture's record, for the `image` prop. It is `undefined` if there is no such picture. */
export async function getImage(src: string, options?: GetImageOptions): Promise<CropUpRecord | undefined> {
  const [record, config] = await Promise.all([
    ask<PublicRecord>(`info?${queryString({ src, grant: options?.grant })}`, options).catch(
      (error: Error) => {
        if (error.cause !== 404) throw error;
      },
    ),
    getConfig(options),
  ]);
  return record ? { ...record, config } : undefined;
}
