import type { CropUpRecord } from '../../components/image/knownPicture';
import type { RepositoryOptions } from '../crop/siteSetup';
import { repositoryFor } from '../http/repositoryHandler';
import { publicConfig } from '../settings/readSettings';
import { isCropUpError } from '../support/errors';

export { repositoryHandler } from '../http/repositoryHandler';

/** A public picture's record, for a page of the same site. One that `isLean` has no placeholder. */
export async function findRecord(
  options: RepositoryOptions,
  src: string,
  isLean = false,
): Promise<CropUpRecord | undefined> {
  const { renditions, settings } = await repositoryFor(options);
  const picture = await renditions.findPublic(src).catch((error: unknown) => {
    if (!isCropUpError(error, 'unsupported_format')) throw error;
  });
  if (!picture) return undefined;
  const record = isLean ? { ...picture.record, placeholder: '' } : await renditions.recordOf(picture);
  return { ...record, config: publicConfig(settings) };
}
