import { CropUpError } from '../../support/errors';
import type { Context, Route } from '../route';

export const SIGN_IN_PATH = '/api/enter';

/** The routes whose work would be kept outside the repository: accounts, tokens, webhooks and stored files. */
const NOT_COMMITTED = /^(\w+ \/api\/(users|tokens|setup|session|webhooks|samples)\b.*|POST \/api\/images)$/;

const signIn: Route = {
  method: 'GET',
  path: SIGN_IN_PATH,
  access: 'anyone',
  handle: async ({ service, query }) => ({
    status: 303,
    headers: { Location: '/', 'Cache-Control': 'no-store' },
    cookies: [service.access.link!.signIn(query.get('token') ?? '')],
  }),
  about: { id: 'enter', summary: 'Sets the cookie of the link that cropup edit prints', answers: {} },
};

async function refuse(): Promise<never> {
  throw new CropUpError(
    'forbidden',
    '"cropup edit" keeps only what can be committed, so it has no uploads, people, tokens or webhooks. To add a picture, put its file in the folder.',
  );
}

/** A save that could not reach the file would be lost to it. */
function whileFileIsSound(route: Route): Route {
  const handle = route.handle as (context: Context) => ReturnType<Route['handle']>;
  return {
    ...route,
    async handle(context: Context) {
      const { problem } = context.service.edits ?? {};
      if (problem) throw new CropUpError('invalid_file', `Nothing is saved. ${problem.message}`);
      return handle(context);
    },
  };
}

/** What `cropup edit` has of a server's routes. */
export const asLocal = (routes: Route[]): Route[] => [
  signIn,
  ...routes.map((route) => {
    if (NOT_COMMITTED.test(`${route.method} ${route.path}`)) return { ...route, handle: refuse };
    return route.method === 'GET' || route.access === 'public' ? route : whileFileIsSound(route);
  }),
];
