import { z } from 'zod';
import { jsonAnswer } from '../../delivery/answers';
import { emptyTrash, runBatch } from '../../actions/batch';
import { tagsSchema } from '../../library/schemas';
import { MAX_BATCH } from '../../support/apiTypes';
import { batchResultSchema, emptiedTrashSchema } from '../openapi/listSchemas';
import { itemsOf } from '../openapi/named';
import { readJson } from '../readBody';
import type { Route, SignedInContext } from '../route';

const ids = z.array(z.string().max(100)).min(1).max(MAX_BATCH);

const batchSchema = z.discriminatedUnion('action', [
  z.strictObject({ ids, action: z.literal('move'), folder: z.string() }),
  z.strictObject({ ids, action: z.enum(['tag', 'untag']), tags: tagsSchema.min(1) }),
  z.strictObject({
    ids,
    action: z.enum(['private', 'public', 'accept', 'acceptWarnings', 'trash', 'restore', 'erase']),
  }),
]);

async function batch(context: SignedInContext) {
  const { service, principal } = context;
  const body = await readJson(context, batchSchema);
  const items = await runBatch(service, body.ids, body, principal.name);
  if (body.action === 'erase') await service.cleaner.clean();
  return jsonAnswer(200, { items });
}

async function eraseAll({ service }: SignedInContext) {
  const result = await emptyTrash(service);
  await service.cleaner.clean();
  return jsonAnswer(200, result);
}

export const batchRoutes: Route[] = [
  {
    method: 'POST',
    path: '/api/images/batch',
    access: 'editor',
    handle: batch,
    about: {
      id: 'changeImages',
      summary: 'Does one thing to many pictures, and reports on each',
      body: batchSchema,
      answers: { 200: itemsOf(batchResultSchema) },
    },
  },
  {
    method: 'DELETE',
    path: '/api/trash',
    access: 'editor',
    handle: eraseAll,
    about: {
      id: 'emptyTrash',
      summary: 'Erases all that is in the trash',
      answers: { 200: emptiedTrashSchema },
    },
  },
];
