import { asFileUrl, infoFileOf } from '../../lib/crop/fileUrl';
import type { SiteSetup } from '../../lib/crop/siteSetup';
import type { CropArgs } from '../../lib/crop/types';
import { cropUpUrl, queryString, type UrlOptions } from '../../lib/crop/url';

// Only Next.js fills the variables in for browsers. Elsewhere they have no `process`.

export function defaultBaseUrl(): string | undefined {
  try {
    // The second variable is the site's `basePath`, under which a mounted CropUp answers.
    return process.env.NEXT_PUBLIC_CROPUP_URL || process.env.__NEXT_ROUTER_BASEPATH;
  } catch {
    return undefined;
  }
}

function readSetup(): SiteSetup | undefined {
  try {
    return JSON.parse(process.env.NEXT_PUBLIC_CROPUP_SITE!) as SiteSetup;
  } catch {
    return undefined;
  }
}

/** Absent without `withCropUp`, and where the pictures are on another server. */
export const SITE = /* @__PURE__ */ readSetup();

export const setupAt = ({ baseUrl }: UrlOptions): SiteSetup | undefined =>
  (baseUrl || '') === (defaultBaseUrl() || '') ? SITE : undefined;

/** Whether URLs name the plain files that `cropup build` makes. */
export const hasFiles = (options: UrlOptions): boolean => setupAt(options)?.by === 'build';

const rootOf = (baseUrl = '') => baseUrl.replace(/\/$/, '');

export const apiUrl = (route: string, baseUrl?: string): string => `${rootOf(baseUrl)}/api/${route}`;

/** A file has one format, which is `fileFormat` unless the options name one. `more` is added to the query. */
export function siteUrl(
  path: string,
  args: CropArgs | string,
  options: UrlOptions,
  fileFormat = 'webp',
  more = '',
) {
  const url =
    cropUpUrl(path, args, { ...options, revision: options.revision ?? setupAt(options)?.version }) + more;
  const { format = 'auto' } = options;
  return hasFiles(options) ? asFileUrl(url, path, format === 'auto' ? fileFormat : format) : url;
}

/** Where a picture's record is. */
export function infoUrl(src: string, options: UrlOptions): string {
  const v = setupAt(options)?.version;
  return hasFiles(options)
    ? `${rootOf(options.baseUrl)}/${infoFileOf(src)}?v=${v}`
    : apiUrl(`info?${queryString({ src, grant: options.grant, v })}`, options.baseUrl);
}
