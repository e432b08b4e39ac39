import { z } from 'zod';
import { uploadImage } from '../../actions/changes';
import { INERT_HEADERS, jsonAnswer } from '../../delivery/answers';
import { filledDescription } from '../../library/description';
import { getCurrentImage } from '../../sources/findCurrent';
import { addSamples } from '../../actions/samples/addSamples';
import { altSchema, descriptionSchema } from '../../library/schemas';
import { streamOriginal } from '../../library/streamOriginal';
import { findTwins, replaceOriginal } from '../../library/upload';
import { FILE_FORMATS } from '../../render/decoders/formats';
import { originalLost } from '../../store/files/originals';

import { contentDisposition } from '../../support/contentDisposition';
import { CropUpError, codeOf } from '../../support/errors';
import { log } from '../../support/log';
import { nameOf } from '../../support/picturePaths';
import { recordSchema } from '../openapi/imageSchemas';
import { itemsOf } from '../openapi/named';
import { checkBody } from '../readBody';
import { isForm, withReceivedFile } from '../receiveFile';
import { recordAnswer, saveOptions, type Route, type SignedInContext } from '../route';
import { againIfChanged } from './sources';

const uploadFields = z
  .strictObject({
    path: z.string(),
    alt: altSchema,
    ...descriptionSchema.omit({ tags: true }).shape,
    private: z.stringbool(),
    onConflict: z.enum(['fail', 'replace', 'rename']),
  })
  .partial();

async function upload(context: SignedInContext) {
  if (!isForm(context))
    throw new CropUpError('invalid_body', 'Expected multipart/form-data with a field named "file".');
  return withReceivedFile(context, async ({ read, name = '', fields }) => {
    const { path, onConflict, caption, credit, copyright, ...rest } = checkBody(uploadFields, fields);
    // A form sends its blank fields too, which must not wipe what the file says.
    const values = { ...rest, ...filledDescription({ caption, credit, copyright }) };
    const image = await uploadImage(context.service, {
      read,
      path: path || name,
      onConflict,
      values,
      author: context.principal.name,
    });
    const answer = recordAnswer(image, image.record.version === 1 ? 201 : 200);
    const twins = await findTwins(context.service, image);
    if (twins.length > 0) answer.headers['X-Duplicate-Of'] = twins.map(({ id }) => id).join(', ');
    return answer;
  });
}

function replace(context: SignedInContext) {
  const { service, param } = context;
  return withReceivedFile(context, async ({ read, fields }) => {
    const makePrivate = checkBody(uploadFields, { private: fields.private }).private;
    return recordAnswer(
      await replaceOriginal(service, param('id'), read, { ...saveOptions(context), makePrivate }),
    );
  });
}

async function download({ service, param }: SignedInContext) {
  const { record, file } = await getCurrentImage(service, param('id'), { inTrashToo: true });
  const body = await streamOriginal(service, file);
  if (!body) throw originalLost('missing');
  // The status has been sent by then, so only the log can tell. A reader who leaves is no fault.
  body.on(
    'error',
    (error) =>
      /ABORT|PREMATURE/.test(codeOf(error) ?? '') ||
      log.error('The download of an original broke off.', error, { image: record.id }),
  );

  const headers = {
    'Content-Type': FILE_FORMATS[file.format].contentType,
    'Content-Length': String(record.bytes),
    'Content-Disposition': contentDisposition('attachment', nameOf(record.path)),
    'Cache-Control': 'no-store',
    ...INERT_HEADERS,
  };
  return { status: 200, headers, body };
}

async function addSamplePictures({ service, principal }: SignedInContext) {
  const images = await addSamples(service, principal.name);
  return jsonAnswer(200, { items: images.map(({ record }) => record) });
}

export const originalRoutes: Route[] = [
  {
    method: 'POST',
    path: '/api/images',
    access: 'editor',
    handle: upload,
    about: {
      id: 'uploadImage',
      summary: 'Adds a picture, or with onConflict=replace gives one a new file',
      form: uploadFields,
      answers: { 200: recordSchema, 201: recordSchema },
    },
  },
  {
    method: 'GET',
    path: '/api/images/:id/original',
    access: 'editor',
    handle: againIfChanged(download),
    about: {
      id: 'downloadOriginal',
      summary: 'The uploaded bytes',
      answers: { 200: Object.values(FILE_FORMATS).map(({ contentType }) => contentType) },
    },
  },
  {
    method: 'PUT',
    path: '/api/images/:id/original',
    access: 'editor',
    handle: replace,
    about: {
      id: 'replaceOriginal',
      summary: 'Replaces the file, keeping path and edits',
      form: uploadFields.pick({ private: true }),
      takesFile: true,
      takesIfMatch: true,
      answers: { 200: recordSchema },
    },
  },

  {
    method: 'POST',
    path: '/api/samples',
    access: 'editor',
    handle: addSamplePictures,
    about: {
      id: 'addSamples',
      summary: 'Adds the sample pictures that are missing',
      answers: { 200: itemsOf(recordSchema) },
    },
  },
];
