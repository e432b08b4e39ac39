import { placeholder } from '../../delivery/generate/placeholder';
import { text } from '../../delivery/generate/text';
import { readOutputParameters } from '../../delivery/generate/output';
import type { GeneratorInput } from '../../delivery/generate/types';
import { parseVariant } from '../../delivery/parseQuery';
import { EFFECT_READERS } from '../../urls/effects/table';
import type { Parameters } from '../../urls/Parameters';

function explain(parameters: Parameters, expectations: Record<string, string>): void {
  for (const [name, expected] of Object.entries(expectations)) parameters.read(name, expected, String);
}

const SIGNATURE = { sig: 'the signature of this URL', expires: "the signature's end, in seconds since 1970" };

export function previewQuery(parameters: Parameters): void {
  parseVariant(parameters);
  for (const reader of Object.values(EFFECT_READERS)) reader.read(parameters);
  explain(parameters, { args: 'a size or an alias, such as 300x200 or banner', v: "the record's revision" });
}

export function pictureQuery(parameters: Parameters): void {
  explain(parameters, {
    src: "the picture's path, or id: and its id, unless id is given",
    id: "the picture's id, unless src is given",
  });
  previewQuery(parameters);
  explain(parameters, {
    fallback: 'the path of a picture to show if this one is missing',
    grant: 'a signature for every size of the picture',
    ...SIGNATURE,
  });
}

/** Those of `placeholder` and `text` together, since one route serves every generator. */
export function generatorQuery(parameters: Parameters): void {
  // Neither reads a body, and a missing parameter is no reason to stop here.
  const input = {
    parameters,
    dpr: 1,
    font: () => 'sans',
    refuse: () => undefined,
  } as unknown as GeneratorInput;
  for (const generator of [placeholder, text]) void generator.plan(input);
  outputQuery(parameters);
}

export function outputQuery(parameters: Parameters): void {
  readOutputParameters(parameters);
  explain(parameters, SIGNATURE);
}
