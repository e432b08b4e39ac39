import { NO_PICTURE } from '../../library/erase';
import { ownedKey } from '../../store/disk/DiskCache';
import { CropUpError } from '../../support/errors';
import { describeIssues } from '../../support/validation';
import { generatorQuery } from '../../urls/nativeUrl';
import { Parameters } from '../../urls/Parameters';
import { pictureHeaders, validators, type Answer, type DeliveryRequest } from '../answers';
import { cacheControl } from '../Gate';
import { planKey } from '../plan';
import { readOutput, renderOutput } from './output';
import { findGenerator } from './registry';
import type { GeneratorInput } from './types';
import { UncachedRenderer, type DeliveryParts } from './UncachedRenderer';

/** Not for good, because no revision in the URL would tell of a new version of the generator. */
const MAX_AGE = 86_400;

export interface GeneratorCall {
  name: string;
  query: URLSearchParams;
  /** Only with a POST. */
  readBody?(): Promise<unknown>;
}

/** Request → plan → cache → draw → answer, as for a crop. */
export class Generators {
  private readonly posted: UncachedRenderer;

  constructor(private readonly parts: DeliveryParts) {
    this.posted = new UncachedRenderer(parts, 'posted pictures');
  }

  async picture(request: DeliveryRequest, { name, query, readBody }: GeneratorCall): Promise<Answer> {
    const { settings, gate, renderer } = this.parts;
    const generator = findGenerator(name);
    checkMethod(name, generator.method ?? 'GET', readBody ? 'POST' : 'GET');
    const admission = await gate.admitGenerator(request, generatorQuery(name, query), readBody !== undefined);
    const uncached = readBody && this.posted;
    await uncached?.count(request, admission);

    const parameters = new Parameters(query);
    const { output, negotiated } = readOutput(parameters, request.header('accept'), settings);
    const input = { parameters, dpr: output.dpr, ...checksFor(await readBody?.()) };
    const plan = await generator.plan(input);
    const render = async () => renderOutput(await generator.draw(plan), output, settings);

    if (uncached) {
      const { rendition, timing } = await uncached.render(admission, render);
      const unstored = { etag: '', headers: { 'Cache-Control': 'no-store' } };
      return {
        status: 200,
        headers: pictureHeaders(unstored, rendition, false, timing),
        body: rendition.bytes,
      };
    }
    const key = planKey(`generator ${name} ${generator.version ?? 1}`, { plan, output });
    const { answer } = await renderer.answer(request, {
      key: ownedKey(key, NO_PICTURE),
      validators: validators(key, { cacheControl: cacheControl(admission, MAX_AGE), negotiated }),
      beforeRender: () => gate.countRender(request, admission),
      render,
    });
    return answer;
  }
}

export function checkMethod(name: string, taken: 'GET' | 'POST', used: 'GET' | 'POST'): void {
  if (taken === used) return;
  const headers = { Allow: taken === 'GET' ? 'GET, HEAD' : taken };
  throw new CropUpError('method_not_allowed', `The generator ${name} takes ${taken}, not ${used}.`, {
    headers,
  });
}

function checksFor(json: unknown): Pick<GeneratorInput, 'body' | 'refuse'> {
  const refuse = (message: string) => {
    throw new CropUpError(json === undefined ? 'invalid_parameter' : 'invalid_body', message);
  };
  return {
    refuse,
    body(schema) {
      const result = schema.safeParse(json);
      return result.success ? result.data : refuse(describeIssues(result.error));
    },
  };
}
