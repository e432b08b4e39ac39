import { randomUUID } from 'node:crypto';
import { refuseCrossSite } from '../access/crossSite';
import { CORS_HEADERS, errorAnswer } from '../delivery/answers';
import type { Settings } from '../settings/readSettings';
import { CropUpError, quote, toCropUpError } from '../support/errors';
import { log } from '../support/log';
import { answerHeaders } from '../urls/answerHeaders';
import { decodePart, nativeQuery, splitUrl, type NativeUrl } from '../urls/nativeUrl';
import { translateOldUrl } from '../urls/old/forms';
import { noContent, type ApiAnswer, type ApiRequest, type Route } from './route';
import { asLocal } from './routes/local';
import { ROUTES } from './routes/table';
import type { Service } from '../service/openService';

const withPatterns = (routes: Route[]) =>
  routes.map((route) => ({
    route,
    pattern: new RegExp(`^${route.path.replaceAll('.', '\\.').replace(/:(\w+)/g, '(?<$1>[^/]+)')}$`),
  }));

const PATTERNS = { server: withPatterns(ROUTES), local: withPatterns(asLocal(ROUTES)) };

const PREFLIGHT_HEADERS = {
  'Access-Control-Allow-Headers': '*, Authorization',
  'Access-Control-Max-Age': '86400',
};

/** What became known of a request on its way, for its log line and its headers. */
interface Findings {
  isPublic: boolean;
  user?: string;
  native?: NativeUrl;
}

/** Answers any delivery or management request, and never rejects. `undefined` leaves it to the pages. */
export async function handleRequest(service: Service, request: ApiRequest): Promise<ApiAnswer | undefined> {
  const startedAt = performance.now();
  const given = request.header('x-request-id');
  const id = given && /^[\w.-]{1,64}$/.test(given) ? given : randomUUID();
  // The query stays out of the log, because it may hold a signature.
  const fields = { id, method: request.method, path: request.url.split('?')[0] };
  const findings: Findings = { isPublic: true };

  const answer = await dispatch(service, request, findings).catch((cause: unknown): ApiAnswer => {
    const error = toCropUpError(cause);
    service.metrics.errors.inc({ code: error.code });
    if (error.status === 503) log.warn(error.message, error.cause);
    else if (error.status >= 500) log.error('A request failed.', error.cause ?? error, fields);
    return errorAnswer(error);
  });
  if (!answer) return undefined;

  const isChange = !findings.isPublic && !isReading(request);
  if (service.settings.log === 'requests' || (service.settings.log === 'changes' && isChange)) {
    log.info('request', {
      ...fields,
      status: answer.status,
      user: findings.user,
      ms: Math.round(performance.now() - startedAt),
    });
  }
  const ignored = answer.ignored ?? findings.native?.ignored;
  const isServed = answer.status === 200 || answer.status === 304;
  if (ignored && isServed) service.ignoredLog.note(ignored, fields.path);
  const added = answerHeaders({ ignored, download: isServed ? findings.native?.download : undefined });
  return {
    ...answer,
    headers: { ...answer.headers, ...added, ...(findings.isPublic && CORS_HEADERS), 'X-Request-Id': id },
  };
}

const isReading = ({ method }: ApiRequest) => method === 'GET' || method === 'HEAD';

/** Clean URLs and those of other systems become the route that they stand for. */
function toNative(url: string, { oldUrls, site, limits, access }: Settings): NativeUrl {
  const pictureQuery = nativeQuery(url);
  if (pictureQuery) return { route: '/api/img', query: pictureQuery };
  const [route, query] = splitUrl(url);
  const bounds = { maxSide: limits.side, hasSizeStep: Boolean(access.sizeStep) };
  return translateOldUrl(url, oldUrls, site.aliases, bounds) ?? { route, query };
}

async function dispatch(
  service: Service,
  request: ApiRequest,
  findings: Findings,
): Promise<ApiAnswer | undefined> {
  const native = toNative(request.url, service.settings);
  findings.native = native;
  const pathname = native.route;

  const patterns = PATTERNS[service.settings.isLocal ? 'local' : 'server'];
  const matches = patterns.filter(({ pattern }) => pattern.test(pathname));
  if (matches.length === 0) {
    if (!pathname.startsWith('/api/')) return undefined;
    throw new CropUpError('not_found', `There is no route ${quote(pathname)}.`);
  }
  const match = matches.find(({ route }) => route.method === (isReading(request) ? 'GET' : request.method));
  findings.isPublic = (match ? [match] : matches).some(({ route }) => route.access === 'public');
  if (!match)
    return otherMethod(
      request,
      matches.map(({ route }) => route.method),
      findings.isPublic,
    );

  const { route, pattern } = match;
  const context = {
    ...native,
    service,
    request,
    param: (name: string) => decodePart(pattern.exec(pathname)?.groups?.[name] ?? ''),
  };
  // A browser adds a cookie by itself, but never a token.
  const hasToken = /^Bearer +./i.test(request.header('authorization') ?? '');
  if (route.access !== 'public' && !isReading(request) && !hasToken)
    refuseCrossSite(request, service.settings.publicUrl);
  if (isOpen(route)) return route.handle(context);

  const principal = await service.access.identify(request);
  if (!principal)
    throw new CropUpError(
      'unauthorized',
      'Sign in, or send a valid token as "Authorization: Bearer <token>".',
    );
  findings.user = principal.name;
  if (route.access === 'admin' && principal.role !== 'admin')
    throw new CropUpError('forbidden', 'Only an admin may do this.');
  return route.handle({ ...context, principal });
}

const isOpen = (route: Route): route is Extract<Route, { access: 'public' | 'anyone' }> =>
  route.access === 'public' || route.access === 'anyone';

function otherMethod({ method }: ApiRequest, methods: string[], isPublic: boolean): ApiAnswer {
  const allowed = methods.flatMap((each) => (each === 'GET' ? ['GET', 'HEAD'] : each)).join(', ');
  if (method === 'OPTIONS')
    return { ...noContent(), headers: { Allow: allowed, ...(isPublic && PREFLIGHT_HEADERS) } };
  throw new CropUpError('method_not_allowed', `This route takes ${allowed}, not ${method}.`, {
    headers: { Allow: allowed },
  });
}
