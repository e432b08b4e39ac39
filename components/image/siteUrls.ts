import * as plain from '../../lib/crop/url';
import { defaultBaseUrl } from './knownPicture';

/** The URL of a crop, on the same server as the component's unless `baseUrl` names another. It is safe in `srcset`. */
export const cropUpUrl: typeof plain.cropUpUrl = (src, args, more) => {
  const given = more?.baseUrl ?? (typeof args === 'object' ? args.baseUrl : undefined);
  return plain.cropUpUrl(src, args, { ...more, baseUrl: given ?? defaultBaseUrl() });
};

/** The URL of a generated picture. */
export const generatorUrl: typeof plain.generatorUrl = (name, options) =>
  plain.generatorUrl(name, { ...options, baseUrl: options.baseUrl ?? defaultBaseUrl() });
