import { ALIAS_NAME } from '../../crop/alias';
import { CropUpError, quote } from '../../support/errors';
import { drawing } from './drawing/drawing';
import { pixels } from './pixels';
import { placeholder } from './placeholder';
import { text } from './text';
import type { PictureGenerator } from './types';

const BUILT_IN = new Map<string, PictureGenerator>(Object.entries({ placeholder, text, pixels, drawing }));

// A site's code and the server each load their own copy of this module, but share `globalThis`.
const SLOT = Symbol.for('cropup.generators');
const registered = () => ((globalThis as { [SLOT]?: Map<string, PictureGenerator> })[SLOT] ??= new Map());

/** Serves a site's own generator at `/api/generate/<name>`. Registering a name again replaces it, as a reload does. */
export function registerGenerator<Plan>(name: string, generator: PictureGenerator<Plan>): void {
  const refuse = (reason: string) =>
    new CropUpError('invalid_setting', `Cannot register the generator ${quote(name)}: ${reason}.`);
  if (!ALIAS_NAME.test(name))
    throw refuse('expected lower-case letters, digits and hyphens, starting with a letter');
  if (BUILT_IN.has(name) || name === 'captcha') throw refuse('CropUp has one of that name');
  if (typeof generator.plan !== 'function' || typeof generator.draw !== 'function')
    throw refuse('it needs the functions plan and draw');
  registered().set(name, generator);
}

export function findGenerator(name: string): PictureGenerator {
  const generator = registered().get(name) ?? BUILT_IN.get(name);
  if (generator) return generator;
  const names = [...BUILT_IN.keys(), ...registered().keys()].join(', ');
  throw new CropUpError('not_found', `There is no generator ${quote(name)}. The generators are: ${names}.`);
}
