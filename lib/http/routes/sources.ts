import { z } from 'zod';
import { jsonAnswer } from '../../delivery/answers';
import { isCropUpError } from '../../support/errors';
import { requestScan } from '../../sources/scan/scanJobs';
import { describeSources } from '../../sources/status';
import { sourcesSchema } from '../openapi/sourceSchemas';
import { readJson } from '../readBody';
import type { ApiAnswer, Context, Route, SignedInContext } from '../route';

const scanSchema = z.strictObject({ name: z.string().optional() });

/** A render may be the first to learn that a file has changed. The second run takes the new file in. */
export const againIfChanged =
  <Given extends Context>(handle: (context: Given) => Promise<ApiAnswer>) =>
  (context: Given): Promise<ApiAnswer> =>
    handle({ ...context, query: new URLSearchParams(context.query) }).catch((error: unknown) =>
      isCropUpError(error, 'source_changed') ? handle(context) : Promise.reject(error),
    );

async function list({ service }: SignedInContext) {
  return jsonAnswer(200, { items: await describeSources(service) });
}

async function scan(context: SignedInContext) {
  const { name } = await readJson(context, scanSchema);
  await requestScan(context.service, name);
  const items = await describeSources(context.service);
  void context.service.jobs.wake();
  return jsonAnswer(202, { items });
}

export const sourceRoutes: Route[] = [
  {
    method: 'GET',
    path: '/api/sources',
    access: 'editor',
    handle: list,
    about: {
      id: 'listSources',
      summary: 'The mounted sources, with their scans',
      answers: { 200: sourcesSchema },
    },
  },
  {
    method: 'POST',
    path: '/api/sources/scan',
    access: 'editor',
    handle: scan,
    about: {
      id: 'scanSources',
      summary: 'Starts a scan of one source, or of all',
      body: scanSchema,
      answers: { 202: sourcesSchema },
    },
  },
];
