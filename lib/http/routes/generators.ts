import { z } from 'zod';
import { jsonAnswer } from '../../delivery/answers';
import type { Captchas } from '../../delivery/generate/captcha/Captchas';
import { checkMethod } from '../../delivery/generate/Generators';
import { CropUpError } from '../../support/errors';
import { readJson } from '../readBody';
import type { Context, Route } from '../route';

const attemptSchema = z.strictObject({ token: z.string().max(200), answer: z.string().max(200) });

function captchasOf({ service }: Context): Captchas {
  if (service.captchas) return service.captchas;
  throw new CropUpError('not_found', 'The captcha is off. CROPUP_CAPTCHA=on turns it on.');
}

async function picture(context: Context) {
  const { service, request, query } = context;
  const name = context.param('name');
  const isPosted = request.method === 'POST';
  if (name !== 'captcha') {
    const readBody = isPosted ? () => readJson(context, z.unknown()) : undefined;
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
  { method: 'GET', path: '/api/generate/:name', access: 'public', handle: picture },
  { method: 'POST', path: '/api/generate/:name', access: 'public', handle: picture },
  { method: 'POST', path: '/api/generate/captcha/verify', access: 'public', handle: verify },
];
