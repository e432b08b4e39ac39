import type { OldSizing } from '../OldSizing';
import type { NativeUrl } from '../nativeUrl';
import { afterPrefix, pictureUnder, type OldUrl } from './OldUrl';
import { translateResize } from './resize';
import {
  backgroundOf,
  parseNumbers,
  readAnchor,
  readDotNetColour,
  readPoint,
  regionInset,
  webFormat,
} from './values';

const MODES = {
  crop: { fit: 'crop', scaling: 'both' },
  pad: { fit: 'pad', scaling: 'both' },
  boxpad: { fit: 'pad', scaling: 'canvas' },
  max: { fit: 'inside', scaling: 'both' },
  min: { fit: 'nearest', scaling: 'down' },
  stretch: { fit: 'stretch', scaling: 'both' },
} satisfies Record<string, OldSizing>;

/** ImageSharp.Web, with the `cc` that Umbraco 9 and later add to it. */
export function fromUmbraco(url: OldUrl, prefixes: string[]): NativeUrl | undefined {
  const path = afterPrefix(url.pathname, prefixes);
  if (!path) return undefined;
  const { parameters } = url;
  const mode = parameters.lookUp<OldSizing>('rmode', MODES) ?? MODES.crop;
  const insets = parameters.parsed('cc', (text) => parseNumbers(text, 4));
  const { values, sizing } = translateResize({
    ...mode,
    width: parameters.side('width'),
    height: parameters.side('height'),
    region: insets?.some(Boolean) ? regionInset(insets) : undefined,
    point: readPoint(parameters, 'rxy', 'x,y'),
    anchor: readAnchor(parameters, 'ranchor'),
  });
  // Pictures are always upright here.
  for (const name of ['autoorient', 'orient']) parameters.choice(name, ['true']);
  parameters.pass('hmac');

  const [behind, around] = ['bgcolor', 'rcolor'].map((name) => readDotNetColour(parameters, name));
  const background = backgroundOf(parameters, path, mode.fit === 'pad', { behind, around, name: 'bgcolor' });
  // Umbraco's `v` stays the same when an editor moves the focus here, so it must not make the answer immutable.
  return pictureUnder(url, path, {
    values: { ...values, background, format: webFormat(parameters), v: null },
    sizing,
  });
}
