import type { Size } from '../../crop/types';
import { eachImage, findByPath } from '../../library/find';
import { IMPORT_AUTHOR, addImportedImage } from '../../library/importImage';
import { recordOtherFile } from '../../library/otherFiles';
import { remoteUrlId } from '../../sources/origin/remoteUrls';
import { findCurrent } from '../../sources/findCurrent';
import type { StoredImage } from '../../library/types';
import { ALLOW_FETCH, type MountedLibrary } from '../../sources/types';
import { replaceOriginal } from '../../library/upload';
import { inspect } from '../../render/decoders/inspect';
import type { MemoryLease } from '../../render/memory/MemoryLease';
import { runLeased } from '../../library/runLeased';
import { isCropUpError, quote } from '../../support/errors';
import { checkPath } from '../../support/picturePaths';
import { pathKeyOf } from '../../crop/pathKey';
import { invalid } from '../../support/problems';
import type { FileImport, Result } from './FileImport';
import { checksumOf, isPicture } from './incomingFile';
import type { ImportOptions } from './types';
import { updatePicture } from '../../marks/updatePicture';
import { valuesOf, type Wanted } from '../../marks/wantedState';
import { isUndescribed } from './wantedFromExport';

/** Decides for each file whether it is added, updated or left alone, and does it. */
export class Importer {
  /** New pictures that nobody has given a focus. */
  unmarked = 0;
  /** Pictures whose row has only the centre that the other system gives every picture. */
  centred = 0;
  /** Whether all that is in the trash under each path is private. */
  private readonly trashedPaths = new Map<string, boolean>();
  /** A dry run saves nothing, so it has to remember which paths it would have taken. */
  private readonly plannedPaths = new Map<string, string>();

  constructor(
    private readonly library: MountedLibrary,
    private readonly options: ImportOptions,
  ) {}

  async prepare(): Promise<void> {
    for await (const { record } of eachImage(this.library, { trashed: true })) {
      const key = pathKeyOf(record.path);
      this.trashedPaths.set(key, record.private && this.trashedPaths.get(key) !== false);
    }
  }

  willAdd(path: string): boolean {
    return this.plannedPaths.has(pathKeyOf(path));
  }

  /** Files are decoded side by side but saved in order, so every run gives the same library. */
  async importFile(item: FileImport): Promise<Result> {
    const { file, exported } = item.incoming;
    if (!(await isPicture(file, this.library.settings.limits.uploadBytes))) {
      if (exported) throw invalid('Its file in the export is not a picture.');
      await this.noteOtherFile(item);
      return { skipped: 'It is not a picture that CropUp reads.' };
    }
    const path = checkPath(this.pathOf(item));
    await item.loadSidecar();

    // A source may have the file already, and then only its edits are new.
    if (!this.options.dryRun && this.library.sources.locate(path))
      await findCurrent(this.library, { src: path }, ALLOW_FETCH);
    const holder = await this.find(path);
    if (holder ? holder.record.deletedAt : this.trashedPaths.has(pathKeyOf(path))) {
      const isPublic = !(holder ? holder.record.private : this.trashedPaths.get(pathKeyOf(path)));
      if (this.options.private && isPublic)
        throw invalid(
          'It is in the trash, and would be public if it were restored. Erase it, or restore it and run this again.',
        );
      return { skipped: 'It is in the trash. Restore it or erase it there.' };
    }
    if (holder) return this.updateExisting(item, path, holder);
    if (this.options.dryRun) return this.pretendToAdd(item, path);
    return this.add(item, path).catch(async (error: unknown) => {
      // An editor, another import, or a file whose name differs only in case was quicker.
      const winner = isCropUpError(error, 'path_taken') && (await this.find(path));
      if (!winner) throw error;
      return this.updateExisting(item, path, winner);
    });
  }

  /** For a picture of the library that a focus file names, when there is no folder. */
  async applyMarks(item: FileImport): Promise<Result> {
    const image = await this.find(item.incoming.path);
    if (!image) throw invalid('It has left the library.');
    return (await this.update(item, image)) ?? { skipped: 'It has these values already.' };
  }

  private wantedFor(item: FileImport, picture: Size): Wanted {
    const wanted = item.wantedFor(picture, this.library.settings.site);
    if (item.hasOnlyDefault) this.centred++;
    return item.show(this.options.private ? { ...wanted, private: true } : wanted);
  }

  private pathOf({ incoming }: FileImport): string {
    return [this.options.prefix, incoming.path].filter(Boolean).join('/');
  }

  private async noteOtherFile(item: FileImport): Promise<void> {
    const path = this.pathOf(item);
    if (this.options.dryRun) this.plannedPaths.set(pathKeyOf(path), path);
    else await recordOtherFile(this.library.db, path, Boolean(this.options.private));
  }

  private find(path: string) {
    return findByPath(this.library.db.prisma, this.library.settings.site, path);
  }

  private async add(item: FileImport, path: string): Promise<Result> {
    const { library, options } = this;
    const { exported } = item.incoming;
    const remoteUrls = exported?.remoteUrls.map((url) => ({ id: remoteUrlId(url), url }));
    const { record } = await addImportedImage(library, {
      path,
      read: () => item.read(),
      suggest: Boolean(options.suggest) && !item.bringsFocus,
      leavesUnread: isUndescribed(exported),
      valuesFor: (file, inFile) => item.earlierDone.then(() => valuesOf(this.wantedFor(item, file), inFile)),
      identity: exported && { ...exported, remoteUrls },
    });
    if (exported?.id && exported.id !== record.id)
      item.notes.push(`Another picture has its id, so it is now ${record.id}.`);
    item.notes.push(...record.notices);
    if (record.focusSource === 'none') this.unmarked++;
    return 'added';
  }

  private async pretendToAdd(item: FileImport, path: string): Promise<Result> {
    const facts = await this.inspect(item);
    await item.earlierDone;
    const rival = this.plannedPaths.get(pathKeyOf(path));
    if (rival) throw sameButForCase(rival);
    this.plannedPaths.set(pathKeyOf(path), path);
    this.wantedFor(item, facts);
    return 'added';
  }

  private async inspect(item: FileImport): Promise<Size> {
    const { settings } = this.library;
    const limits = { ...settings.limits, wasAccepted: item.incoming.exported !== undefined };
    const read = async (lease: MemoryLease) => inspect(await item.read(), limits, lease);
    const { facts } = await runLeased(this.library, 'upload', read);
    item.notes.push(...(facts.notices ?? []));
    return facts;
  }

  /** The path leads to a picture already, perhaps one that an editor has since moved or given a new file. */
  private async updateExisting(item: FileImport, path: string, holder: StoredImage): Promise<Result> {
    const { library, options } = this;
    const { id, version, path: heldAt } = holder.record;
    const isMoved = pathKeyOf(heldAt) !== pathKeyOf(path);
    if ((await checksumOf(item.incoming.file)) === holder.file.checksum) {
      return (
        (await this.update(item, holder)) ?? {
          skipped: `It is already there${isMoved ? `, as ${quote(heldAt)}` : ''}.`,
        }
      );
    }
    if (!isMoved && heldAt.normalize() !== path.normalize()) throw sameButForCase(heldAt);
    const makePrivate = options.private || item.incoming.exported?.private;
    if (!options.overwriteFiles) {
      // Making it private would take a picture that the import knows nothing of off the site.
      if (makePrivate && !holder.record.private)
        throw invalid(
          `The library has another file at ${quote(heldAt)}, which stays public. --overwrite-files would replace it and make it private.`,
        );
      return {
        skipped: `The library has another file at ${quote(heldAt)}. --overwrite-files would replace it.`,
      };
    }
    if (options.dryRun) {
      this.wantedFor(item, await this.inspect(item));
      return 'updated';
    }

    const suggester = options.suggest ? library.suggester : undefined;
    const saving = { author: IMPORT_AUTHOR, ifVersion: [version], makePrivate };
    const replaced = await replaceOriginal({ ...library, suggester }, id, () => item.read(), saving);
    item.notes.push(...replaced.record.notices);
    const result = await this.update(item, replaced);
    if (typeof result === 'object') item.notes.push(result.skipped);
    return 'updated';
  }

  /** `undefined` if there is nothing to do and nothing to tell. */
  private async update(item: FileImport, image: StoredImage): Promise<Result | undefined> {
    const wanted = this.wantedFor(item, image.file);
    const { isChanged, kept } = await updatePicture(this.library, image, wanted, {
      ...this.options,
      hasNoFocus: item.hasOnlyDefault,
    });
    if (!isChanged) return kept ? { skipped: kept } : undefined;
    if (kept) item.notes.push(kept);
    return 'updated';
  }
}

const sameButForCase = (path: string) =>
  invalid(
    `Its path differs only in letter case from ${quote(path)}, and CropUp takes the two as one. Rename it.`,
  );
