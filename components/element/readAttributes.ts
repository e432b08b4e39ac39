import type { UrlOptions } from '../../lib/crop/url';
import { USUAL_STEP, type Fluid } from '../image/fluid/download';
import { defaultBaseUrl } from '../image/site';
import { elementServer } from './server';

export const PICTURE_ATTRIBUTES = [
  'src',
  'upscale-step',
  'args',
  'alias',
  'base-url',
  'format',
  'quality',
  'background',
  'keep-whole',
  'effects',
  'fallback',
  'grant',
] as const;

export function readAttributes(element: Element): Fluid {
  const read = (name: (typeof PICTURE_ATTRIBUTES)[number]) => element.getAttribute(name) || undefined;
  const path = read('src');
  if (!path) throw new Error('src is missing. Expected a path in the library, such as "team/offsite.jpg".');
  const upscaleStep = Number(read('upscale-step') ?? USUAL_STEP);
  if (!Number.isInteger(upscaleStep) || upscaleStep < 0 || upscaleStep > 1000)
    throw new Error(`upscale-step is "${read('upscale-step')}". Expected whole pixels from 0 to 1000.`);

  // The server checks the values, and its answer names a bad one.
  const options = {
    baseUrl: element.getAttribute('base-url') ?? elementServer() ?? defaultBaseUrl(),
    format: read('format'),
    quality: read('quality'),
    background: read('background'),
    keepWhole: element.hasAttribute('keep-whole') ? read('keep-whole') !== 'false' : undefined,
    effects: read('effects') && Object.fromEntries(new URLSearchParams(read('effects'))),
    fallback: read('fallback'),
    grant: read('grant'),
  } as UrlOptions;
  return { path, upscaleStep, args: read('args') ?? read('alias'), options };
}
