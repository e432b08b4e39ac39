import type { CropUpRecord } from '../../components/image/knownPicture';
import { orNoRecord } from '../../components/image/orNoRecord';
import { ask } from '../../components/image/records/ask';
import { loadInstalled } from '../../components/image/records/loadInstalled';
import type { PictureGenerator } from '../delivery/generate/types';
import type * as Runtime from './runtime';

export { signPicture, signUrl, type SignOptions } from '../access/signing';
export type { CropImageOptions, CroppedImage } from '../delivery/cropImage';
export { isCropUpError, type CropUpError, type ErrorCode } from '../support/errors';
export type { GeneratorInput, PictureGenerator } from '../delivery/generate/types';
export type { Artwork } from '../render/artwork/renderArtwork';
export type { Lettering, TextStyle } from '../render/lettering/layOutText';
export type { RunningServer } from '../http/server/serve';

const runtime = () => loadInstalled<typeof Runtime>('cropup/internal');

/** Crops one file or buffer as the server would, with no database. */
export const cropImage: typeof Runtime.cropImage = async (...given) => (await runtime()).cropImage(...given);

/** Starts the whole server, as `cropup serve` does. `variables` are settings that win over the environment. */
export const startServer: typeof Runtime.startServer = async (variables) =>
  (await runtime()).startServer(variables);

/** A picture's record for the `image` prop, straight from the library of this process. */
export const getImage: typeof Runtime.getImage = async (src, library = {}) =>
  (await ask({ src, library })) as CropUpRecord | undefined;

/** `getImage` for a page that must render even with the database away. A failure is logged, and gives `undefined`. */
export const tryGetImage: typeof Runtime.getImage = (src, options) => orNoRecord(src, getImage(src, options));

/** Serves a site's own generator at `/api/generate/<name>`. */
export async function registerGenerator<Plan>(
  name: string,
  generator: PictureGenerator<Plan>,
): Promise<void> {
  (await runtime()).registerGenerator(name, generator);
}

/** Gives text as path data, for a generator to draw. */
export const layOutText: typeof Runtime.layOutText = async (...given) =>
  (await runtime()).layOutText(...given);

const handler = async (request: Request): Promise<Response> => (await runtime()).webHandler(request);

export {
  handler as DELETE,
  handler as GET,
  handler as HEAD,
  handler as OPTIONS,
  handler as PATCH,
  handler as POST,
  handler as PUT,
};
