import * as plain from '../../lib/crop/url';
import { defaultBaseUrl, siteUrl } from './site';

/** The URL of a crop, on the same server as the component's unless `baseUrl` names another. It is safe in `srcset`. */
export const cropUpUrl: typeof plain.cropUpUrl = (src, args = '-', more) => {
  const { path, revision } = typeof src === 'string' ? { path: src, revision: undefined } : src;
  const given = { ...(typeof args === 'object' && args), ...more };
  const baseUrl = more?.baseUrl ?? (typeof args === 'object' ? args.baseUrl : undefined) ?? defaultBaseUrl();
  // A plain file may be for a crawler, which may take nothing newer.
  const fileFormat = /\.(png|gif|svg)$/i.test(path) ? 'png' : 'jpg';
  return siteUrl(path, args, { ...given, baseUrl, revision: given.revision ?? revision }, fileFormat);
};

/** The URL of a generated picture. */
export const generatorUrl: typeof plain.generatorUrl = (name, options) =>
  plain.generatorUrl(name, { ...options, baseUrl: options.baseUrl ?? defaultBaseUrl() });
