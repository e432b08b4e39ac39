import { readFile } from 'node:fs/promises';
import { isNotModified, jsonAnswer, notModifiedAnswer, validators } from '../../delivery/answers';
import { publicConfig } from '../../settings/readSettings';
import { sha256 } from '../../support/crypto';
import { packagePath } from '../../support/packageRoot';
import { PICTURE } from '../openapi/About';
import { configSchema, infoSchema } from '../openapi/imageSchemas';
import { pictureQuery } from '../openapi/queries';
import type { ApiAnswer, Context, Route } from '../route';
import { document } from './documents';
import { againIfChanged } from './sources';

const SCRIPT = ['text/javascript'];

async function script({ request }: Context, name: string): Promise<ApiAnswer> {
  const body = await readFile(packagePath('dist', 'element', name));
  // The URL names no version, so an upgrade must reach browsers soon.
  const known = validators(sha256(body).slice(0, 32), {
    cacheControl: 'public, max-age=3600',
    negotiated: false,
  });
  if (isNotModified(request, known)) return notModifiedAnswer(known);
  const headers = {
    ...known.headers,
    'Content-Type': 'text/javascript; charset=utf-8',
    'Content-Length': String(body.length),
    'X-Content-Type-Options': 'nosniff',
  };
  return { status: 200, headers, body };
}

async function picture(context: Context): Promise<ApiAnswer> {
  const { service, request, ...native } = context;
  const file = native.isBare && (await document(context));
  if (file) return file;
  const drawn = native.standIn && (await service.standIns.answer(request, native.query, native.standIn));
  return drawn ? { ...drawn, ignored: native.standIn?.ignored } : service.delivery.picture(request, native);
}

export const publicRoutes: Route[] = [
  {
    method: 'GET',
    path: '/api/img',
    access: 'public',
    handle: againIfChanged(picture),
    about: {
      id: 'getPicture',
      summary: 'A crop of a picture, also found at /img/{args}/{path}',
      query: pictureQuery,
      answers: { 200: PICTURE, 304: null },
    },
  },
  {
    method: 'GET',
    path: '/api/info',
    access: 'public',
    handle: ({ service, request, query }) => service.delivery.info(request, query),
    about: {
      id: 'getInfo',
      summary: "A picture's public fields, with the crop that the same query would give",
      query: pictureQuery,
      answers: { 200: infoSchema },
    },
  },
  {
    method: 'GET',
    path: '/api/config',
    access: 'public',
    handle: async ({ service }) =>
      jsonAnswer(200, publicConfig(service.settings), { 'Cache-Control': 'public, max-age=60' }),
    about: {
      id: 'getConfig',
      summary: 'The aliases, the reference size and the limits',
      answers: { 200: configSchema },
    },
  },

  {
    method: 'GET',
    path: '/api/element.js',
    access: 'public',
    handle: (context) => script(context, 'element.js'),
    about: {
      id: 'getElementScript',
      summary: 'The script of the custom element',
      answers: { 200: SCRIPT, 304: null },
    },
  },
  {
    method: 'GET',
    path: '/api/picker.js',
    access: 'public',
    handle: (context) => script(context, 'picker.js'),
    about: {
      id: 'getPickerScript',
      summary: 'The script that exports pickImage',
      answers: { 200: SCRIPT, 304: null },
    },
  },
];
