import { roundSize, scaleSize } from '../../crop/rect';
import { renderArtwork, type Artwork, type Encoding } from '../../render/artwork/renderArtwork';
import type { Settings } from '../../settings/readSettings';
import type { TypedBytes } from '../../store/disk/seal';
import type { Parameters } from '../../urls/Parameters';
import { parseFormat } from '../../urls/parseFormat';
import { chooseFormat, parseAccept } from '../chooseFormat';
import { checkPixels, checkSide } from '../outputLimits';

/** How an artwork is to be delivered. */
export interface Output extends Encoding {
  dpr: number;
  asBase64: boolean;
}

/** The parameters that every generator takes. PNG is the default, because it keeps flat colours and edges. */
export const readOutputParameters = (parameters: Parameters) => ({
  asked: parseFormat(parameters) ?? 'png',
  quality: parameters.integer('quality', 1, 100),
  dpr: parameters.number('dpr', 1, 4) ?? 1,
  asBase64: parameters.choice('encoding', ['binary', 'base64']) === 'base64',
});

export function readOutput(parameters: Parameters, accept: string | undefined, { delivery }: Settings) {
  const { asked, quality = delivery.quality, dpr, asBase64 } = readOutputParameters(parameters);
  // Any size within the limits fits any format.
  const needs = { output: { width: 1, height: 1 }, animated: false, transparent: true };
  const format = asked === 'auto' ? chooseFormat(delivery.formats, parseAccept(accept), needs) : asked;
  const output: Output = {
    format,
    quality: format === 'png' || format === 'gif' ? undefined : quality,
    dpr,
    asBase64,
  };
  return { output, negotiated: asked === 'auto' };
}

export async function renderOutput(
  artwork: Artwork,
  output: Output,
  { limits }: Settings,
): Promise<TypedBytes> {
  checkSide(Math.max(artwork.width, artwork.height), output.dpr, limits);
  const size = roundSize(scaleSize(artwork, output.dpr));
  checkPixels(size, 1, limits.outputPixels);
  const picture = await renderArtwork(artwork, size, output, limits.renderMs);
  if (!output.asBase64) return picture;
  return { contentType: 'text/plain; charset=utf-8', bytes: Buffer.from(picture.bytes.toString('base64')) };
}
