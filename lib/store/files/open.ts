import path from 'node:path';
import type { Settings } from '../../settings/readSettings';
import { DiskCache } from '../disk/DiskCache';
import { DiskStorage } from './DiskStorage';
import type { Storage } from './Storage';
import { withLocalCopy } from './withLocalCopy';

export async function openStorage({
  storageUrl,
  s3Endpoint,
  dataDir,
  cacheDir,
  cache,
}: Settings): Promise<Storage> {
  if (!storageUrl) return new DiskStorage(dataDir);
  const { S3Storage } = await import('./S3Storage');
  const copies = new DiskCache(path.join(cacheDir, 'storage'), cache.localCopyBytes);
  void copies.survey();
  return withLocalCopy(new S3Storage({ url: storageUrl, endpoint: s3Endpoint }), copies);
}
