import type { Description } from '../../crop';
import { serialiseDescription } from '../../library/description';
import { describeFile } from '../../library/fileDescription';
import { factColumns } from '../../library/records';
import type { MountedLibrary } from '../types';
import { FILE_FORMATS } from '../../render/decoders/formats';
import { LFS_POINTER, SNIFFED_BYTES, isLfsPointer, sniffFormat } from '../../render/decoders/sniff';
import { examineFile } from '../../render/examineFile';
import { runLeased } from '../../library/runLeased';
import type { OriginalFile } from '../../render/types';
import type { Transaction } from '../../store/db/types';
import { isNamedLikeAPicture } from '../../store/files/fileNames';
import type { FoundFile } from '../Source';
import type { Place } from '../Sources';
import { newId, sha256Async } from '../../support/crypto';
import { CropUpError } from '../../support/errors';
import { checkFileSize } from '../../support/problems';

/** Who wants a file taken in. A scan waits for everyone else. */
export type Asker = 'visitor' | 'scan';

/** One file on its way in. */
export interface Arrival {
  place: Place;
  found: FoundFile;
  asker: Asker;
}

export interface ReadPicture {
  bytes: Buffer;
  checksum: string;
}

export interface NewFile {
  file: OriginalFile;
  description: Description;
  /** Adds its row. */
  insert(db: Transaction): Promise<unknown>;
}

export async function readPicture({ settings }: MountedLibrary, found: FoundFile): Promise<ReadPicture> {
  // Of a video or an archive, only the start is read.
  if (found.bytes > SNIFFED_BYTES && !isNamedLikeAPicture(found.name))
    sniffFormat(await found.read(SNIFFED_BYTES));
  checkFileSize(found.bytes, settings.limits.uploadBytes);
  const bytes = await found.read();
  // Unlike a file that is no picture, this one stands for a picture, so a request for it is told what is wrong.
  if (isLfsPointer(bytes) && isNamedLikeAPicture(found.name))
    throw new CropUpError('damaged_file', LFS_POINTER);
  return { bytes, checksum: await sha256Async(bytes) };
}

/** Decodes all of a file, which is what keeps out one that is half written. */
export async function examine(
  library: MountedLibrary,
  { bytes, checksum }: ReadPicture,
  { asker, place: { source } }: Arrival,
): Promise<NewFile> {
  const { levels, settings } = library;
  const { slow } = FILE_FORMATS[sniffFormat(bytes)];
  // A visitor's time limit could end a long decoding again and again.
  const priority = asker === 'scan' ? 'warming' : slow ? 'upload' : 'visitor';
  const { placeholder, ...read } = await runLeased(library, priority, async (lease) => {
    await lease.claim(bytes.length);
    const examined = await examineFile(bytes, settings.limits, lease);
    await levels.store({ ...examined.facts, checksum }, 1, examined.levels);
    return examined;
  });

  const { facts, description } = describeFile(bytes, read);
  const file: OriginalFile = { ...facts, id: newId(), checksum, inSource: true };
  if (asker === 'visitor') levels.originals.keep(file, bytes);
  else if (source.kind === 'bucket') await levels.originals.keepForLater(file, bytes);
  const data = {
    ...factColumns(facts),
    id: file.id,
    checksum,
    bytes: bytes.length,
    placeholder,
    description: serialiseDescription(description),
    inSource: true,
  };
  return { file, description, insert: (db) => db.original.create({ data }) };
}
