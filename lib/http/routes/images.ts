import { z } from 'zod';
import { signUrl } from '../../access/signing';
import { findAlias } from '../../crop/alias';
import { ROTATIONS, turnedTo } from '../../crop/turn';
import { jsonAnswer } from '../../delivery/answers';
import { editImage } from '../../actions/changes';
import { getCurrentImage } from '../../sources/findCurrent';
import { getImage } from '../../library/getImage';

import { imagePatchSchema } from '../../library/schemas';
import { suggestAgain, suggestFill } from '../../library/suggestions';
import { fillSchema } from '../../settings/geometry';
import { Parameters } from '../../urls/Parameters';
import { PICTURE } from '../openapi/About';
import { recordSchema } from '../openapi/imageSchemas';
import { timeSchema } from '../openapi/named';
import { previewQuery } from '../openapi/queries';
import { readJson } from '../readBody';
import { recordAnswer, saveOptions, type Route, type SignedInContext } from '../route';
import { againIfChanged } from './sources';

const signSchema = z.strictObject({
  url: z.string().max(4096),
  expiresIn: z.int().min(1).max(315_360_000).optional(),
});

async function read({ service, param }: SignedInContext) {
  return recordAnswer(await getCurrentImage(service, param('id')));
}

async function edit(context: SignedInContext) {
  const { service, param } = context;
  const patch = await readJson(context, imagePatchSchema);
  if (patch.overrides) {
    // An override may outlive its alias, and comes back with it.
    const { overrides } = (await getImage(service, param('id'))).record;
    const added = Object.keys(patch.overrides).filter((name) => !Object.hasOwn(overrides, name));
    for (const name of added) findAlias(service.settings.site.aliases, name);
  }
  return recordAnswer(await editImage(service, param('id'), patch, saveOptions(context)));
}

const readRotation = (parameters: Parameters) =>
  parameters.read('rotation', "0, 90, 180 or 270, in place of the record's", (text) =>
    ROTATIONS.find((rotation) => String(rotation) === text),
  );

async function suggest({ service, query, param, principal }: SignedInContext) {
  const rotation = readRotation(new Parameters(query));
  return recordAnswer(await suggestAgain(service, param('id'), principal.name, rotation));
}

async function fill({ service, param }: SignedInContext) {
  return jsonAnswer(200, { fill: await suggestFill(service, param('id')) });
}

async function preview({ service, request, query, param }: SignedInContext) {
  const image = await getCurrentImage(service, param('id'), { inTrashToo: true });
  const record = turnedTo(image.record, readRotation(new Parameters(query)) ?? image.record.rotation);
  return service.delivery.preview(request, { ...image, record }, query);
}

async function sign(context: SignedInContext) {
  const { url, expiresIn } = await readJson(context, signSchema);
  const expiresAt = expiresIn ? new Date(Math.ceil(Date.now() / 1000 + expiresIn) * 1000) : undefined;
  const [key] = context.service.access.signingKeys;
  return jsonAnswer(200, { url: signUrl(url, { key, expiresAt }), expiresAt: expiresAt ?? null });
}

export const imageRoutes: Route[] = [
  {
    method: 'GET',
    path: '/api/images/:id',
    access: 'editor',
    handle: read,
    about: { id: 'getImage', summary: "A picture's record", answers: { 200: recordSchema } },
  },
  {
    method: 'PATCH',
    path: '/api/images/:id',
    access: 'editor',
    handle: edit,
    about: {
      id: 'editImage',
      summary: 'Saves the fields that are sent',
      body: imagePatchSchema,
      takesIfMatch: true,
      answers: { 200: recordSchema },
    },
  },
  {
    method: 'POST',
    path: '/api/images/:id/suggest',
    access: 'editor',
    handle: suggest,
    about: {
      id: 'suggestFocus',
      summary: 'Makes a new suggestion',
      query: readRotation,
      answers: { 200: recordSchema },
    },
  },
  {
    method: 'GET',
    path: '/api/images/:id/fill',
    access: 'editor',
    handle: fill,
    about: {
      id: 'suggestFill',
      summary: "The fill that suits the picture's edges",
      answers: { 200: z.object({ fill: fillSchema }) },
    },
  },
  {
    method: 'GET',
    path: '/api/images/:id/preview',
    access: 'editor',
    handle: againIfChanged(preview),
    about: {
      id: 'getPreview',
      summary: 'A crop for the editor, also of a picture in the trash',
      query: (parameters) => [previewQuery(parameters), readRotation(parameters)],
      answers: { 200: PICTURE, 304: null },
    },
  },
  {
    method: 'POST',
    path: '/api/sign',
    access: 'editor',
    handle: sign,
    about: {
      id: 'signUrl',
      summary: 'Signs a delivery URL',
      body: signSchema,
      answers: { 200: z.object({ url: z.string(), expiresAt: timeSchema.nullable() }) },
    },
  },
];
