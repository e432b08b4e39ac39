import { readFile, rm } from 'node:fs/promises';
import { PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Busboy, type BusboyInstance } from '@fastify/busboy';
import type { ReadBytes } from '../library/originals';
import { CropUpError, describeBytes, isCropUpError, quote } from '../support/errors';
import { bodyChunks } from './readBody';
import type { Context } from './route';

export interface ReceivedFile {
  read: ReadBytes;
  name?: string;
  fields: Record<string, string>;
}

/** Room for a form's boundaries and fields, on top of the file. */
const FORM_BYTES = 64 * 1024;
const FIELD_BYTES = 16 * 1024;

const invalid = (message: string) => new CropUpError('invalid_body', message);

export const isForm = ({ request }: Context): boolean =>
  /^multipart\/form-data/i.test(request.header('content-type') ?? '');

/** Spools a form's `file`, or else the whole body, to a temporary file that lasts until `use` is done. */
export async function withReceivedFile<T>(
  context: Context,
  use: (received: ReceivedFile) => Promise<T>,
): Promise<T> {
  const { request, service } = context;
  const limit = service.settings.limits.uploadBytes;
  const tooLarge = () =>
    new CropUpError('upload_too_large', `The file is over the limit of ${describeBytes(limit)}.`);
  const { file, handle } = await service.temp.create();
  const received: ReceivedFile = { read: () => readFile(file), fields: {} };
  try {
    const chunks = isForm(context)
      ? fileInForm(context, bodyChunks(request, limit + FORM_BYTES, tooLarge), received)
      : bodyChunks(request, limit, tooLarge);
    let length = 0;
    for await (const chunk of chunks) {
      length += chunk.length;
      if (length > limit) throw tooLarge();
      await handle.writeFile(chunk);
    }
    await handle.close();
    return await use(received);
  } finally {
    await handle.close();
    await rm(file, { force: true });
  }
}

/** The bytes of the form's `file`. They end once the whole form is read, and `received` has its name and fields. */
function fileInForm(
  { request }: Context,
  body: AsyncIterable<Buffer>,
  received: ReceivedFile,
): AsyncIterable<Buffer> {
  let form: BusboyInstance;
  try {
    const headers = { 'content-type': request.header('content-type') ?? '' };
    form = new Busboy({ headers, limits: { fieldSize: FIELD_BYTES, parts: 20 } });
  } catch {
    throw invalid('The Content-Type header of the form names no boundary.');
  }
  const bytes = new PassThrough();
  const fail = (error: unknown) =>
    bytes.destroy(isCropUpError(error) ? error : invalid('The form is malformed or cut off.'));

  form.on('field', (name, value, _nameIsCut, valueIsCut) => {
    if (valueIsCut) fail(invalid(`The field ${quote(name)} is too long.`));
    received.fields[name] = value;
  });
  form.on('file', (field, stream, name) => {
    stream.on('error', fail);
    if (field !== 'file' || received.name !== undefined)
      return fail(invalid('Send one file, in a field named "file".'));
    // Browsers escape a quote in a file's name in this way, and nothing else that a name may hold.
    received.name = (name ?? '').replaceAll('%22', '"');
    stream.pipe(bytes, { end: false });
    stream.on('end', () => finishPart());
  });
  form.on('partsLimit', () => fail(invalid('The form has too many fields.')));
  bytes.on('close', () => form.destroy());

  let partsLeft = 2;
  const finishPart = () => --partsLeft === 0 && bytes.end();
  pipeline(body, form).then(
    () =>
      received.name === undefined
        ? fail(invalid('The form has no file in a field named "file".'))
        : finishPart(),
    fail,
  );
  return bytes;
}
