import type { CropUpRecord } from '../../components/image/knownPicture';
import { getService } from '../http/sharedService';
import { toPublicRecord } from '../library/records';
import { findCurrent } from '../sources/findCurrent';
import { ALLOW_FETCH } from '../sources/types';
import { publicConfig } from '../settings/readSettings';

/** A record goes into the page, placeholder and all, so a private one is given only when asked for. */
export async function localImage(
  src: string,
  { allowPrivate = false } = {},
): Promise<CropUpRecord | undefined> {
  const service = await getService();
  const record = (await findCurrent(service, { src }, ALLOW_FETCH))?.record;
  if (!record || (record.private && !allowPrivate)) return undefined;
  return { ...toPublicRecord(record), config: publicConfig(service.settings) };
}
