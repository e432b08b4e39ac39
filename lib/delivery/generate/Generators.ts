import { NO_PICTURE } from '../../library/erase';
import { ownedKey } from '../../store/disk/DiskCache';
import { CropUpError } from '../../support/errors';
import { findFont } from '../../support/fonts';
import { describeIssues } from '../../support/validation';
import { generatorQuery } from '../../urls/nativeUrl';
import { Parameters } from '../../urls/Parameters';
import { pictureHeaders, validators, type Answer, type DeliveryRequest } from '../answers';
import { cacheControl, type Admission } from '../Gate';
import { planKey } from '../plan';
import { readOutput, renderOutput } from './output';
import { findGenerator } from './registry';
import type { GeneratorInput, PictureGenerator } from './types';
import { UncachedRenderer, type DeliveryParts } from './UncachedRenderer';

/** Limited, because the URL has no revision that would change with a new version of the generator. */
const MAX_AGE = 86_400;

export interface GeneratorCall {
  name: string;
  query: URLSearchParams;
  /** Only with a POST. */
  readBody?(): Promise<unknown>;
}

interface CachedCall extends Pick<GeneratorCall, 'name' | 'query'> {
  generator: PictureGenerator;
  maxAge: number;
}

/** Request → plan → cache → draw → answer, as for a crop. */
export class Generators {
  private readonly posted: UncachedRenderer;

  constructor(private readonly parts: DeliveryParts) {
    this.posted = new UncachedRenderer(parts, 'posted pictures');
  }

  async picture(request: DeliveryRequest, { name, query, readBody }: GeneratorCall): Promise<Answer> {
    const generator = findGenerator(name);
    checkMethod(name, generator.method ?? 'GET', readBody ? 'POST' : 'GET');
    const admission = await this.parts.gate.admitGenerator(
      request,
      generatorQuery(name, query),
      readBody !== undefined,
    );
    if (!readBody) return this.cached(request, admission, { name, generator, query, maxAge: MAX_AGE });

    await this.posted.count(request, admission);
    const { render } = await this.prepare(request, generator, query, readBody);
    const { rendition, timing } = await this.posted.render(admission, render);
    const unstored = { etag: '', headers: { 'Cache-Control': 'no-store' } };
    return {
      status: 200,
      headers: pictureHeaders(unstored, rendition, false, timing),
      body: rendition.bytes,
    };
  }

  /** For a request that the gate has admitted. */
  async cached(
    request: DeliveryRequest,
    admission: Admission,
    { name, generator, query, maxAge }: CachedCall,
  ): Promise<Answer> {
    const { plan, output, negotiated, render } = await this.prepare(request, generator, query);
    const key = planKey(`generator ${name} ${generator.version ?? 1}`, { plan, output });
    const { answer } = await this.parts.renderer.answer(request, {
      key: ownedKey(key, NO_PICTURE),
      validators: validators(key, { cacheControl: cacheControl(admission, maxAge), negotiated }),
      beforeRender: () => this.parts.gate.countRender(request, admission),
      render,
    });
    return answer;
  }

  private async prepare(
    request: DeliveryRequest,
    generator: PictureGenerator,
    query: URLSearchParams,
    readBody?: GeneratorCall['readBody'],
  ) {
    const { settings } = this.parts;
    const parameters = new Parameters(query);
    const { output, negotiated } = readOutput(parameters, request.header('accept'), settings);
    const font = (name = 'sans') => findFont(name, settings.site.fonts);
    const plan = await generator.plan({
      parameters,
      font,
      dpr: output.dpr,
      ...checksFor(await readBody?.()),
    });
    const render = async () => renderOutput(await generator.draw(plan), output, settings);
    return { plan, output, negotiated, render };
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
