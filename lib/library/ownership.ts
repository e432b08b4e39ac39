import type { ImageRecord } from '../crop';
import { sourceWithPrefixOf } from '../settings/sources';
import type { Transaction } from '../store/db/types';
import { CropUpError, quote } from '../support/errors';
import { pathKeyOf } from '../crop/pathKey';
import type { Library } from './types';

const readOnly = (message: string) => new CropUpError('read_only_source', message);

/** For what only the owner of a file can do. `verb` is such as "Rename". */
export function requireOwnFile({ path, source }: ImageRecord, verb: string): void {
  if (source === undefined) return;
  throw readOnly(
    `${quote(path)} is a file of the source ${quote(source)}, which CropUp only reads. ${verb} it there.`,
  );
}

/** A picture that CropUp stores must not hide a file of a source. */
export async function requireOwnPath({ settings }: Library, db: Transaction, path: string): Promise<void> {
  const where = { sourceKey: pathKeyOf(path) };
  const source =
    sourceWithPrefixOf(settings.sources.mounted, path)?.name ??
    (await db.image.findUnique({ where }))?.source;
  if (!source) return;
  throw readOnly(
    `${quote(path)} belongs to the source ${quote(source)}, which CropUp only reads. Put the file there, or choose another path.`,
  );
}
