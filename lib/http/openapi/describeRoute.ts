import { STATUS_CODES } from 'node:http';
import { z } from 'zod';
import type { Route } from '../route';
import type { About, MediaTypes } from './About';
import type { Components } from './Components';
import { describeQuery } from './describeQuery';
import { errorSchema } from './imageSchemas';

const SIGNED_IN = [{ token: [] }, { session: [] }];

/** A public route also takes credentials, which open private pictures. */
const SECURITY = { public: [{}, ...SIGNED_IN], anyone: [], editor: SIGNED_IN, admin: SIGNED_IN };

const IF_MATCH = {
  name: 'If-Match',
  in: 'header',
  description: "The record's ETag. If someone has saved since, the answer is 412.",
  schema: { type: 'string' },
};

const bytes = (types: MediaTypes) =>
  Object.fromEntries(
    types.map((type) => [
      type,
      { schema: { type: 'string', ...(!type.startsWith('text/') && { format: 'binary' }) } },
    ]),
  );

/** One route as an OpenAPI operation. */
export function describeRoute({ path, access, about }: Route, components: Components) {
  const { id, summary, query, body, form, takesFile, takesIfMatch, answers } = about;
  const refer = (schema: z.ZodType, part: string) => ({
    schema: components.refer(schema, id.replace(/^./, (letter) => letter.toUpperCase()) + part),
  });
  const json = (schema: z.ZodType, part: string) => ({ 'application/json': refer(schema, part) });

  function contentOf(answer: NonNullable<About['answers'][number]>) {
    if (answer instanceof z.ZodType) return json(answer, 'Answer');
    return 'json' in answer ? { ...json(answer.json, 'Answer'), ...bytes(answer.or) } : bytes(answer);
  }

  const content = {
    ...(body && json(body, 'Body')),
    ...(form && { 'multipart/form-data': refer(form.extend({ file: z.file() }), 'Form') }),
    ...(takesFile && bytes(['application/octet-stream'])),
  };
  const inPath = (path.match(/(?<=:)\w+/g) ?? []).map((name) => ({
    name,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const responses = Object.entries(answers).map(([status, answer]) => [
    status,
    { description: STATUS_CODES[status], content: answer ? contentOf(answer) : undefined },
  ]);

  return {
    operationId: id,
    summary,
    description: access === 'admin' ? 'For admins only.' : undefined,
    security: SECURITY[access],
    parameters: [...inPath, ...(query ? describeQuery(query) : []), ...(takesIfMatch ? [IF_MATCH] : [])],
    // An empty body reads as `{}`.
    requestBody: body || form ? { required: !body?.safeParse({}).success, content } : undefined,
    responses: {
      ...Object.fromEntries(responses),
      default: { description: 'An error', content: json(errorSchema, 'Error') },
    },
  };
}
