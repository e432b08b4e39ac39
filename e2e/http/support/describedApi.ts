import { Validator } from '@cfworker/json-schema';
import { expect } from 'vitest';

/** The document leaves answers open for later fields. Closed, they show any field that it does not describe. */
const closed = (document) =>
  JSON.parse(JSON.stringify(document), (_key, value) =>
    value?.type === 'object' && value.properties ? { additionalProperties: false, ...value } : value,
  );

/** Calls operations by their ids, knowing only the document, and checks each request and answer against it. */
export function describedApi(url, document, token) {
  const { components } = closed(document);
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, path, method })),
  );
  const unseen = new Set(
    operations.flatMap(({ operationId, responses }) =>
      Object.keys(responses).flatMap((status) => (status === 'default' ? [] : `${operationId} ${status}`)),
    ),
  );
  const problems = (schema, value) =>
    new Validator({ ...schema, components }, '2020-12').validate(value).errors;

  /** `given` holds parameters of any kind by name, and `body`. */
  async function call(id, status, { body, headers = { authorization: `Bearer ${token}` }, ...given } = {}) {
    const { path, method, parameters, requestBody, responses } = operations.find(
      (each) => each.operationId === id,
    );
    const sent = { path: {}, query: {}, header: { ...headers } };
    for (const [name, value] of Object.entries(given)) {
      const parameter = parameters.find((each) => each.name === name);
      expect(parameter && problems(parameter.schema, value), `${id}: ${name}`).toEqual([]);
      sent[parameter.in][name] = value;
    }
    const isJson = body?.constructor === Object;
    if (isJson && status < 400)
      expect(problems(requestBody.content['application/json'].schema, body), id).toEqual([]);

    const response = await fetch(
      `${url}${path.replace(/\{(\w+)\}/g, (_, name) => sent.path[name])}?${new URLSearchParams(sent.query)}`,
      {
        method: method.toUpperCase(),
        headers: sent.header,
        body: isJson ? JSON.stringify(body) : body,
      },
    );
    const text = await response.text();
    expect(response.status, `${id}: ${text.slice(0, 200)}`).toBe(status);
    const { content } = responses[status < 400 ? status : 'default'];
    const type = response.headers.get('content-type')?.split(';')[0];
    if (content) expect(Object.keys(content), id).toContain(type);
    else expect(text, id).toBe('');
    const json = type === 'application/json' ? JSON.parse(text) : undefined;
    if (json) expect(problems(content[type].schema, json), id).toEqual([]);
    unseen.delete(`${id} ${status}`);
    return { json, response };
  }

  return { call, operations, unseen, problems };
}
