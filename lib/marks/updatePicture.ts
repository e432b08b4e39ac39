import { DESCRIBE_AUTHOR, describeStored } from '../library/describeStored';
import { getImage } from '../library/getImage';
import { IMPORT_AUTHOR, saveImportedState } from '../library/importImage';
import { parseEdits } from '../library/records';
import type { Library, StoredImage } from '../library/types';
import { fieldsSetIn } from './fieldsSetIn';
import { merge, valuesOf, type MergeOptions, type Wanted } from './wantedState';

const BY_CROPUP = ['suggest', 'find', 'change', 'move'];
const COMMANDS = [IMPORT_AUTHOR, DESCRIBE_AUTHOR];

/** A field that is cleared before the file has been read would look as if nobody had set it, and be filled later. */
async function readIfCleared(library: Library, image: StoredImage, { description = {} }: Wanted) {
  const clearsField = Object.values(description).some(({ length }) => length === 0);
  if (!clearsField || image.fileDescription || image.record.missing) return image;
  await describeStored(library, image);
  return getImage(library, image.record.id);
}

/** Gives a picture that is there already what the import knows, as far as no editor has had a say. */
export async function updatePicture(
  library: Library,
  found: StoredImage,
  wanted: Wanted,
  options: MergeOptions & { dryRun?: boolean },
) {
  if (Object.keys(wanted).length === 0 && !options.hasNoFocus) return { isChanged: false };
  const image = options.dryRun ? found : await readIfCleared(library, found, wanted);
  const saves = await library.db.prisma.save.findMany({
    where: { imageId: image.record.id },
    orderBy: { version: 'asc' },
    select: {
      author: true,
      action: true,
      alt: true,
      edits: true,
      description: true,
      original: { select: { id: true, description: true } },
    },
  });
  const isEditors = (save: (typeof saves)[number]) =>
    !COMMANDS.includes(save.author) && !BY_CROPUP.includes(save.action);
  const rotationOf = (save?: { edits: string }) => (save ? parseEdits(save.edits, image.file).rotation : 0);
  const edited = {
    // Going back to an earlier save is an editor's choice too, though the focus is then an import's.
    crops: saves.some((save, index) => save.action === 'restore' && save.edits !== saves[index - 1]?.edits),
    rotation: saves.some(
      (save, index) => isEditors(save) && rotationOf(save) !== rotationOf(saves[index - 1]),
    ),
    any: saves.some(isEditors),
    alt: saves.some((save, index) => isEditors(save) && save.alt !== (saves[index - 1]?.alt ?? '')),
    description: saves.flatMap((save, index) => (isEditors(save) ? fieldsSetIn(save, saves[index - 1]) : [])),
  };

  const values = valuesOf(wanted, image.fileDescription);
  const { state, kept, isChanged, staysPrivate } = merge(image.record, values, edited, options);
  if (isChanged && !options.dryRun) await saveImportedState(library, image, state);
  const keeps = `It keeps the ${kept.join(', ')} that it has in the library. --overwrite-edits would change that.`;
  const notes = [
    kept.length > 0 && keeps,
    staysPrivate && 'It keeps its privacy, which only an editor can lift.',
  ];
  return { isChanged, kept: notes.filter(Boolean).join(' ') || undefined };
}
