import type { RepositoryOptions } from '../crop/siteSetup';
import {
  CORS_HEADERS,
  errorAnswer,
  jsonAnswer,
  type Answer,
  type DeliveryRequest,
} from '../delivery/answers';
import { isUrl } from '../repository/openSource';
import { RepositoryDelivery } from '../repository/RepositoryDelivery';
import { openRepository, type Repository } from '../service/openRepository';
import { publicConfig } from '../settings/readSettings';
import { USER_AGENT } from '../sources/origin/download';
import { CropUpError, quote, toCropUpError } from '../support/errors';
import { log } from '../support/log';
import { nativeQuery, splitUrl } from '../urls/nativeUrl';
import { fromWebRequest, toResponse } from './webMessages';

/** The route may lie under any prefix. A picture's own path may look like a route, so the first that fits counts. */
const ROUTE = /\/(api\/(img|info|config)\/?$|img\/)/;

const opened = new Map<string, Promise<Repository>>();

/** A site's route and its pages share one. */
export function repositoryFor(options: RepositoryOptions): Promise<Repository> {
  const key = JSON.stringify([options.folder, options.edits, options.config, options.sizeStep]);
  if (!opened.has(key)) opened.set(key, openRepository(options));
  return opened.get(key)!;
}

export function repositoryHandler(options: RepositoryOptions, version?: string) {
  let delivery: RepositoryDelivery | undefined;

  async function answer(request: DeliveryRequest): Promise<Answer> {
    if (request.method !== 'GET' && request.method !== 'HEAD')
      throw new CropUpError('method_not_allowed', `This route takes GET, HEAD, not ${request.method}.`, {
        headers: { Allow: 'GET, HEAD' },
      });
    const [pathname, query] = splitUrl(request.url);
    const match = ROUTE.exec(pathname);
    // With the site itself as its folder, one URL could have the route call itself again and again.
    const isOwnFetch = isUrl(options.folder ?? '') && request.header('user-agent') === USER_AGENT;
    if (!match || isOwnFetch) throw new CropUpError('not_found', `There is no route ${quote(pathname)}.`);
    const repository = await repositoryFor(options);
    delivery ??= new RepositoryDelivery(repository, version);

    // After a rewrite, a host may give the path of this route in place of the one that was asked for.
    const route = match[2] === 'img' ? (query.get('route') ?? 'img') : match[2];
    if (route === 'config')
      return jsonAnswer(200, publicConfig(repository.settings), { 'Cache-Control': 'public, max-age=60' });
    if (route === 'info') return delivery.info(request, query);
    return delivery.picture(request, route ? query : nativeQuery(request.url.slice(match.index))!);
  }

  return async (webRequest: Request): Promise<Response> => {
    const request = fromWebRequest(webRequest);
    const { headers, ...rest } = await answer(request).catch((cause: unknown) =>
      errorAnswer(forVisitor(cause)),
    );
    return toResponse(
      { ...rest, headers: { ...headers, ...CORS_HEADERS, ...forCdn(headers) } },
      request.method,
    );
  };
}

/** A fault of the site's own files is not the visitor's, and its message may hold a path of the server. */
function forVisitor(cause: unknown): CropUpError {
  const error = toCropUpError(cause);
  const isSites = error.code === 'invalid_file' || error.code === 'invalid_setting';
  if (isSites || error.status >= 500) log.error(error.message, error.cause ?? error);
  return isSites
    ? new CropUpError('invalid_setting', error.message.replace(/(?<=^|\s)\S*[\\/](?=\S+:)/g, ''))
    : error;
}

/** Vercel's and Netlify's caches go by the first header. Netlify's would leave out the query without the second. */
function forCdn({ 'Cache-Control': control }: Answer['headers']): Answer['headers'] {
  return control?.startsWith('public') ? { 'CDN-Cache-Control': control, 'Netlify-Vary': 'query' } : {};
}
