import { z } from 'zod';
import { jsonAnswer } from '../../delivery/answers';
import { eraseImage } from '../../actions/changes';
import { finishErasing } from '../../library/erase';
import { listHistory, restoreSave } from '../../library/history';
import { moveToTrash, restoreFromTrash } from '../../library/trash';
import { CropUpError, quote } from '../../support/errors';
import { recordSchema, saveSchema } from '../openapi/imageSchemas';
import { itemsOf } from '../openapi/named';
import { readJson } from '../readBody';
import { noContent, recordAnswer, saveOptions, type Route, type SignedInContext } from '../route';

const untrashSchema = z.strictObject({ path: z.string().optional() });

async function trash(context: SignedInContext) {
  await moveToTrash(context.service, context.param('id'), saveOptions(context));
  return noContent();
}

async function untrash(context: SignedInContext) {
  const { service, param, principal } = context;
  const { path } = await readJson(context, untrashSchema);
  return recordAnswer(await restoreFromTrash(service, param('id'), { author: principal.name, path }));
}

async function erase({ service, param }: SignedInContext) {
  await eraseImage(service, param('id'));
  await finishErasing(service);
  await service.cleaner.clean();
  return noContent();
}

async function history({ service, param }: SignedInContext) {
  return jsonAnswer(200, { items: await listHistory(service, param('id')) });
}

async function revert(context: SignedInContext) {
  const { service, param } = context;
  const version = param('version');
  if (!/^\d{1,9}$/.test(version))
    throw new CropUpError('not_found', `The picture has no save number ${quote(version)}.`);
  return recordAnswer(await restoreSave(service, param('id'), Number(version), saveOptions(context)));
}

export const recoveryRoutes: Route[] = [
  {
    method: 'DELETE',
    path: '/api/images/:id',
    access: 'editor',
    handle: trash,
    about: {
      id: 'trashImage',
      summary: 'Moves a picture to the trash',
      takesIfMatch: true,
      answers: { 204: null },
    },
  },
  {
    method: 'POST',
    path: '/api/images/:id/restore',
    access: 'editor',
    handle: untrash,
    about: {
      id: 'restoreImage',
      summary: 'Brings a picture back from the trash',
      body: untrashSchema,
      answers: { 200: recordSchema },
    },
  },
  {
    method: 'DELETE',
    path: '/api/trash/:id',
    access: 'editor',
    handle: erase,
    about: { id: 'eraseImage', summary: 'Erases a picture that is in the trash', answers: { 204: null } },
  },
  {
    method: 'GET',
    path: '/api/images/:id/history',
    access: 'editor',
    handle: history,
    about: {
      id: 'listSaves',
      summary: "A picture's saves, newest first",
      answers: { 200: itemsOf(saveSchema) },
    },
  },
  {
    method: 'POST',
    path: '/api/images/:id/history/:version/restore',
    access: 'editor',
    handle: revert,
    about: {
      id: 'restoreSave',
      summary: 'Brings back an earlier save, as a new one',
      takesIfMatch: true,
      answers: { 200: recordSchema },
    },
  },
];
