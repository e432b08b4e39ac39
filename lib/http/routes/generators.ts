import { z } from 'zod';
import { jsonAnswer } from '../../delivery/answers';
import type { Captchas } from '../../delivery/generate/captcha/Captchas';
import { checkMethod } from '../../delivery/generate/Generators';
import { CropUpError } from '../../support/errors';
import { PICTURE } from '../openapi/About';
import { timeSchema } from '../openapi/named';
import { generatorQuery, outputQuery } from '../openapi/queries';
import { readJson } from '../readBody';
import type { Context, Route } from '../route';

const attemptSchema = z.strictObject({ token: z.string().max(200), answer: z.string().max(200) });
const challengeSchema = z.object({ token: z.string(), image: z.string(), expiresAt: timeSchema });
const verdictSchema = z.object({
  valid: z.boolean(),
  reason: z.enum(['unknown_token', 'expired', 'used', 'wrong_answer']).optional(),
});
const generatorBody = z.unknown().describe('Each generator has its own.');

/** Text is for `encoding=base64`. */
const GENERATED = [...PICTURE, 'text/plain'];

function captchasOf({ service }: Context): Captchas {
  if (service.captchas) return service.captchas;
  throw new CropUpError('not_found', 'The captcha is off. CROPUP_CAPTCHA=on turns it on.');
}

async function picture(context: Context) {
  const { service, request, query } = context;
  const name = context.param('name');
  const isPosted = request.method === 'POST';
  if (name !== 'captcha') {
    const readBody = isPosted ? () => readJson(context, generatorBody) : undefined;
    return service.generators.picture(request, { name, query, readBody });
  }
  const captchas = captchasOf(context);
  checkMethod(name, 'GET', isPosted ? 'POST' : 'GET');
  return jsonAnswer(200, await captchas.issue(request, query));
}

async function verify(context: Context) {
  const captchas = captchasOf(context);
  const { token, answer } = await readJson(context, attemptSchema);
  return jsonAnswer(200, await captchas.verify(token, answer));
}

export const generatorRoutes: Route[] = [
  {
    method: 'GET',
    path: '/api/generate/:name',
    access: 'public',
    handle: picture,
    about: {
      id: 'generate',
      summary: "A picture from placeholder, text or a site's own generator. captcha gives JSON.",
      query: generatorQuery,
      answers: { 200: { json: challengeSchema, or: GENERATED }, 304: null },
    },
  },
  {
    method: 'POST',
    path: '/api/generate/:name',
    access: 'public',
    handle: picture,
    about: {
      id: 'generateFromBody',
      summary: "A picture from pixels, drawing or a site's own generator",
      query: outputQuery,
      body: generatorBody,
      answers: { 200: GENERATED },
    },
  },
  {
    method: 'POST',
    path: '/api/generate/captcha/verify',
    access: 'public',
    handle: verify,
    about: {
      id: 'verifyCaptcha',
      summary: 'Checks an answer, and spends its token',
      body: attemptSchema,
      answers: { 200: verdictSchema },
    },
  },
];
