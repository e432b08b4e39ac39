import type { CropUpRecord } from '../../components/image/knownPicture';
import { getService } from '../http/sharedService';
import { toPublicRecord } from '../library/records';
import { FREE_OF_CHARGE } from '../library/sources/charge';
import { publicConfig } from '../settings/readSettings';

/** A record goes into the page, placeholder and all, so a private one is given only when asked for. */
export async function localImage(
  src: string,
  { allowPrivate = false } = {},
): Promise<CropUpRecord | undefined> {
  const { records, settings } = await getService();
  const record = (await records.find({ src }, FREE_OF_CHARGE))?.record;
  if (!record || (record.private && !allowPrivate)) return undefined;
  return { ...toPublicRecord(record), config: publicConfig(settings) };
}
