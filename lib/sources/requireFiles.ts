import { pathKeyOf } from '../crop/pathKey';
import type { Database } from '../store/db/types';
import { pathProblem } from '../support/picturePaths';
import { sourceUnavailable, type Source } from './Source';
import { placeIn } from './Sources';

/** Not an icon, which a page that stands in for a site may well bring along. */
const READ_AS_PICTURE = /(?<!(^|\/)favicon)\.(jpe?g|jfif|png|webp|avif|gif|hei[cf]|bmp|tiff?|pdf|svgz?)$/i;

/**
 * A disk that is not mounted looks like an empty folder, or one with only an index.html. So a file counts as
 * deleted only while other pictures are there.
 */
export async function requireFiles({ prisma }: Database, source: Source): Promise<void> {
  if (!source.list) return;
  for await (const item of source.list()) {
    if (!('stamp' in item)) continue;
    const { path } = placeIn(source, item.name);
    if (READ_AS_PICTURE.test(path)) return;
    const isPlain = !pathProblem(path) && !/(^|\/)favicon\./i.test(path);
    if (isPlain && (await prisma.image.findUnique({ where: { sourceKey: pathKeyOf(path) } }))) return;
  }
  throw sourceUnavailable(source, 'is empty of pictures, so it is taken to be unmounted');
}
