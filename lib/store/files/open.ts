import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Settings } from '../../settings/readSettings';
import { BACKUP_MARKER } from '../../support/ownNames';
import type { DiskCache } from '../disk/DiskCache';
import { makeFolder } from '../disk/owners';
import { DiskStorage } from './DiskStorage';
import { LEVELS, type Storage } from './Storage';
import { withLocalCopy } from './withLocalCopy';

export async function openStorage(
  { storageUrl, s3Endpoint, dataDir }: Settings,
  copies: DiskCache,
): Promise<Storage> {
  // A backup that is opened becomes a library. By this folder, the next backup knows not to overwrite it.
  if (existsSync(path.join(dataDir, BACKUP_MARKER))) await makeFolder(path.join(dataDir, LEVELS));
  if (!storageUrl) return new DiskStorage(dataDir);
  const { S3Storage } = await import('./S3Storage');
  return withLocalCopy(new S3Storage({ url: storageUrl, endpoint: s3Endpoint }), copies);
}
