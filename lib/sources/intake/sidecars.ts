import path from 'node:path';
import type { Size } from '../../crop';
import { toStoredImage } from '../../library/records';
import { placeIn } from '../Sources';
import type { Library } from '../../library/types';
import { isSourceFault, type FoundFile, type Source } from '../Source';
import { sha256 } from '../../support/crypto';
import { parseSidecar } from '../../marks/sidecar';
import { updatePicture } from '../../marks/updatePicture';
import { wantedFromMarks, type Wanted } from '../../marks/wantedState';
import { invalid, problemOf } from '../../support/problems';
import { forgetSkipped, noteSkipped } from './skippedFiles';
import type { SourceImage } from './sourceImages';

interface ReadSidecar {
  wanted: Wanted;
  columns: { sidecarStamp?: string; sidecarChecksum?: string };
}

/** A sidecar that cannot be used is reported, and its picture is served without it. */
export async function readSourceSidecar(
  library: Library,
  source: Source,
  sidecar: FoundFile | undefined,
  picture: Size,
): Promise<ReadSidecar> {
  if (!sidecar) return { wanted: {}, columns: {} };
  const { site, limits } = library.settings;
  const place = placeIn(source, sidecar.name);
  const columns = { sidecarStamp: sidecar.stamp };
  try {
    if (sidecar.bytes > limits.jsonBytes) throw invalid('It is over CROPUP_MAX_JSON_MB.');
    const bytes = await sidecar.read();
    const { wanted } = wantedFromMarks(parseSidecar(bytes, path.posix.basename(sidecar.name)), picture, site);
    await forgetSkipped(library, place.path);
    return { wanted, columns: { ...columns, sidecarChecksum: sha256(bytes) } };
  } catch (error) {
    const isPassing = isSourceFault(error);
    const problem = invalid(`Its marks were not applied. ${isPassing ? error.message : problemOf(error)}`);
    await noteSkipped(library, place, { problem });
    return { wanted: {}, columns: isPassing ? {} : columns };
  }
}

/** Applies a new or changed sidecar as an import would, so never over what an editor has set. */
export async function followSidecar(
  library: Library,
  source: Source,
  { sidecar }: FoundFile,
  image: SourceImage,
) {
  if (!sidecar || sidecar.stamp === image.sidecarStamp) return;
  const { wanted, columns } = await readSourceSidecar(library, source, sidecar, image.original);
  // A deployment gives every file a new stamp.
  if (columns.sidecarChecksum !== image.sidecarChecksum)
    await updatePicture(library, toStoredImage(image, library.settings.site), wanted, {});
  await library.db.prisma.image.updateMany({ where: { id: image.id }, data: columns });
}
