import type { z } from 'zod';
import { decodeText } from '../support/decodeText';
import { CropUpError, codeOf, describeBytes } from '../support/errors';
import { describeIssues } from '../support/validation';
import type { ApiRequest, Context } from './route';

/** The body's chunks, up to a limit. Stopping early leaves the connection open for the answer. */
export async function* bodyChunks(
  request: ApiRequest,
  limit: number,
  tooLarge: () => Error,
): AsyncGenerator<Buffer> {
  if (Number(request.header('content-length')) > limit) throw tooLarge();
  let length = 0;
  try {
    for await (const chunk of request.body().iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      length += chunk.length;
      if (length > limit) throw tooLarge();
      yield chunk;
    }
  } catch (error) {
    if (!['ECONNRESET', 'ERR_STREAM_PREMATURE_CLOSE'].includes(codeOf(error) ?? '')) throw error;
    throw new CropUpError('invalid_body', 'The connection closed before the body was complete.');
  }
}

/** An empty body reads as `{}`. */
export async function readJson<Schema extends z.ZodType>(
  { request, service }: Context,
  schema: Schema,
): Promise<z.output<Schema>> {
  const limit = service.settings.limits.jsonBytes;
  const tooLarge = () =>
    new CropUpError('body_too_large', `The body is over the limit of ${describeBytes(limit)}.`);
  const chunks = [];
  for await (const chunk of bodyChunks(request, limit, tooLarge)) chunks.push(chunk);

  const text = decodeText(Buffer.concat(chunks));
  if (text === undefined) throw new CropUpError('invalid_body', 'The body is not UTF-8 text.');
  let json: unknown;
  try {
    json = JSON.parse(text.trim() || '{}');
  } catch {
    throw new CropUpError('invalid_body', 'The body is not valid JSON.');
  }
  return checkBody(schema, json);
}

export function checkBody<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (!result.success) throw new CropUpError('invalid_body', describeIssues(result.error));
  return result.data;
}
