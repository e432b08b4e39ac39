import { z } from 'zod';
import { jsonAnswer } from '../../delivery/answers';
import { eraseFromTrash } from '../../library/erase';
import { listHistory, restoreSave } from '../../library/history';
import { moveToTrash, restoreFromTrash } from '../../library/trash';
import { CropUpError, quote } from '../../support/errors';
import { readJson } from '../readBody';
import { noContent, recordAnswer, saveOptions, type Route, type SignedInContext } from '../route';

async function trash(context: SignedInContext) {
  await moveToTrash(context.service, context.param('id'), saveOptions(context));
  return noContent();
}

async function untrash(context: SignedInContext) {
  const { service, param, principal } = context;
  const { path } = await readJson(context, z.strictObject({ path: z.string().optional() }));
  return recordAnswer(await restoreFromTrash(service, param('id'), { author: principal.name, path }));
}

async function erase({ service, param }: SignedInContext) {
  await eraseFromTrash(service, param('id'));
  await service.sweeper.sweep();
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
  { method: 'DELETE', path: '/api/images/:id', access: 'editor', handle: trash },
  { method: 'POST', path: '/api/images/:id/restore', access: 'editor', handle: untrash },
  { method: 'DELETE', path: '/api/trash/:id', access: 'editor', handle: erase },
  { method: 'GET', path: '/api/images/:id/history', access: 'editor', handle: history },
  { method: 'POST', path: '/api/images/:id/history/:version/restore', access: 'editor', handle: revert },
];
