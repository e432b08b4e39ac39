import { z } from 'zod';
import { jsonAnswer } from '../../delivery/answers';
import { listFolders } from '../../library/folders';
import { countImages, listImages, parseCursor } from '../../library/list';
import { moveFolder } from '../../actions/moveFolder';
import { LIST_FILTERS, LIST_SORTS } from '../../support/apiTypes';
import { Parameters } from '../../urls/Parameters';
import { countSchema, folderPageSchema, movedFolderSchema, pageSchema } from '../openapi/listSchemas';
import { readJson } from '../readBody';
import type { Route, SignedInContext } from '../route';

const folderMoveSchema = z.strictObject({
  from: z.string(),
  to: z.string(),
  limit: z.int().min(1).optional(),
});

// A form sends its empty fields too.
const givenIn = ({ query }: SignedInContext) =>
  new Parameters(new URLSearchParams([...query].filter(([, value]) => value !== '')));

const readLimit = (parameters: Parameters) => parameters.integer('limit', 1, 200) ?? 50;

const readListing = (parameters: Parameters) => ({
  q: parameters.wording('q', 200),
  filter: parameters.choice('filter', LIST_FILTERS),
  folder: parameters.text('folder'),
});

const readPage = (parameters: Parameters) => ({
  ...readListing(parameters),
  sort: parameters.choice('sort', LIST_SORTS),
  cursor: parameters.read('cursor', 'the nextCursor of the page before', parseCursor),
  limit: readLimit(parameters),
});

const readFolderPage = (parameters: Parameters) => ({
  folder: parameters.text('folder'),
  cursor: parameters.text('cursor'),
  limit: readLimit(parameters),
});

async function list(context: SignedInContext) {
  return jsonAnswer(200, await listImages(context.service, readPage(givenIn(context))));
}

async function count(context: SignedInContext) {
  return jsonAnswer(200, await countImages(context.service, readListing(givenIn(context))));
}

async function folders(context: SignedInContext) {
  return jsonAnswer(200, await listFolders(context.service, readFolderPage(givenIn(context))));
}

async function move(context: SignedInContext) {
  const given = await readJson(context, folderMoveSchema);
  return jsonAnswer(200, await moveFolder(context.service, given, context.principal.name));
}

export const listRoutes: Route[] = [
  {
    method: 'GET',
    path: '/api/images',
    access: 'editor',
    handle: list,
    about: {
      id: 'listImages',
      summary: 'Pictures, newest first unless sorted otherwise',
      query: readPage,
      answers: { 200: pageSchema },
    },
  },
  {
    method: 'GET',
    path: '/api/count',
    access: 'editor',
    handle: count,
    about: {
      id: 'countImages',
      summary: 'How many pictures a list has',
      query: readListing,
      answers: { 200: countSchema },
    },
  },
  {
    method: 'GET',
    path: '/api/folders',
    access: 'editor',
    handle: folders,
    about: {
      id: 'listFolders',
      summary: 'The folders directly in one',
      query: readFolderPage,
      answers: { 200: folderPageSchema },
    },
  },
  {
    method: 'POST',
    path: '/api/folders/move',
    access: 'editor',
    handle: move,
    about: {
      id: 'moveFolder',
      summary: 'Renames or moves a folder. Old paths keep working',
      body: folderMoveSchema,
      answers: { 200: movedFolderSchema },
    },
  },
];
