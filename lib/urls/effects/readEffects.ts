import { CropUpError, quote } from '../../support/errors';
import { Parameters } from '../Parameters';
import { EFFECT_READERS, type EffectName } from './table';

/** Effects as a URL spells them. */
export type EffectParameters = Record<string, string>;

export const EFFECT_PARAMETERS = new Set(
  Object.values(EFFECT_READERS).flatMap(({ parameters }) => parameters),
);

/** The query's effect parameters, if it has any. They are read once an alias has added its own. */
export function pickEffects(parameters: Parameters): EffectParameters | undefined {
  let picked: EffectParameters | undefined;
  for (const name of parameters.names()) {
    if (EFFECT_PARAMETERS.has(name)) (picked ??= {})[name] = parameters.text(name) ?? '';
  }
  return picked;
}

export const asParameters = (options: object): EffectParameters =>
  Object.fromEntries(Object.entries(options).map(([name, value]) => [name, String(value)]));

/** The effects that would change the picture, in order. */
export function readEffects(given: EffectParameters) {
  const parameters = new Parameters(new URLSearchParams(given));
  return Object.entries(EFFECT_READERS).flatMap(([name, reader]) => {
    const asked = reader.read(parameters);
    return asked === undefined ? [] : { name: name as EffectName, asked };
  });
}

/** Stricter than a URL, in which an unknown parameter may be somebody else's. */
export function checkEffectOptions(options: object): void {
  const unknown = Object.keys(options).find((name) => !EFFECT_PARAMETERS.has(name));
  if (unknown !== undefined) {
    throw new CropUpError(
      'invalid_parameter',
      `${quote(unknown)} is no effect. Expected one of ${Object.keys(EFFECT_READERS).join(', ')}.`,
    );
  }
  readEffects(asParameters(options));
}
