import { markPage } from '../../components/image/nextCache';
import { orNoRecord } from '../../components/image/orNoRecord';
import { pathTag } from '../crop/cacheTags';
import type { PictureGenerator } from '../delivery/generate/types';
import { codeOf } from '../support/errors';
import type * as Runtime from './runtime';

export { signPicture, signUrl, type SignOptions } from '../access/signing';
export type { CropImageOptions, CroppedImage } from '../delivery/cropImage';
export { isCropUpError, type CropUpError, type ErrorCode } from '../support/errors';
export type { GeneratorInput, PictureGenerator } from '../delivery/generate/types';
export type { Artwork } from '../render/artwork/renderArtwork';
export type { Lettering, TextStyle } from '../render/lettering/layOutText';
export type { RunningServer } from '../http/server/serve';

const RUNTIME = 'cropup/internal';

/**
 * The rest needs native modules, workers and migrations beside it, so Node must load it from the installed
 * package. Hiding it from the site's bundler does that; `serverExternalPackages` would break `cropup/react`.
 */
async function runtime(): Promise<typeof Runtime> {
  try {
    return await import(/* webpackIgnore: true */ /* turbopackIgnore: true */ /* @vite-ignore */ RUNTIME);
  } catch (cause) {
    if (codeOf(cause) !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new Error(
      `CropUp's files are not all in node_modules. With output: 'standalone', wrap the Next.js config in withCropUp from 'cropup/next-config'.`,
      { cause },
    );
  }
}

/** Crops one file or buffer as the server would, with no database. */
export const cropImage: typeof Runtime.cropImage = async (...given) => (await runtime()).cropImage(...given);

/** Starts the whole server, as `cropup serve` does. `variables` are settings that win over the environment. */
export const startServer: typeof Runtime.startServer = async (variables) =>
  (await runtime()).startServer(variables);

/** A picture's record for the `image` prop, straight from the library of this process. */
export const getImage: typeof Runtime.getImage = async (src, options) => {
  await markPage({ tags: [pathTag(src)] });
  return (await runtime()).getImage(src, options);
};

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
