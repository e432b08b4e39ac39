import { placeIn } from '../Sources';
import type { MountedLibrary } from '../types';
import type { PassedOver } from '../../store/files/walkFolder';
import { requireFiles } from '../requireFiles';
import type { FoundFile, Source } from '../Source';
import { isKnownStamp } from '../stamps';
import { followLinkedEdits } from './followLinkedEdits';
import { makeWaitingSuggestions } from '../../library/suggestionJobs';
import { toCropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { pathProblem } from '../../support/picturePaths';
import { pathKeyOf } from '../../crop/pathKey';
import { invalid, isFileProblem } from '../../support/problems';
import type { SourceRow } from '../../store/db/types';
import { SeenSet } from './SeenSet';
import { noteSkipped, skippedId, wasRefused } from '../intake/skippedFiles';
import { markUnseenMissing } from './markUnseenMissing';
import { takeIn } from '../intake/takeIn';

const BATCH = 200;
const PROGRESS_MS = 500;
/** Listing a large source is to take only a small share of the time. */
const REST_FACTOR = 20;

const COMPARED = {
  seq: true,
  source: true,
  path: true,
  stamp: true,
  sidecarStamp: true,
  missing: true,
  trashed: true,
};

/** One pass over a folder or a bucket. It notes how far it has come, and goes on from there if it is stopped. */
export class Scan {
  private readonly progress: { cursor: string | null; filesListed: number; filesRead: number };
  private savedAt = 0;
  private readingMs = 0;
  private bytesSinceSuggesting = 0;

  constructor(
    private readonly library: MountedLibrary,
    private readonly source: Source,
    private readonly row: SourceRow,
    private readonly signal: AbortSignal,
  ) {
    const { cursor, filesListed, filesRead } = row;
    this.progress =
      cursor === null ? { cursor, filesListed: 0, filesRead: 0 } : { cursor, filesListed, filesRead };
  }

  /** Gives the time to rest until the next one. */
  async run(): Promise<number> {
    const { library, source, progress } = this;
    const { prisma } = library.db;
    const isResumed = progress.cursor !== null;
    const began = performance.now();
    const startedAt = (isResumed && this.row.startedAt) || new Date();
    await this.save({ ...progress, startedAt });
    const seen = new SeenSet((await prisma.image.aggregate({ _max: { seq: true } }))._max.seq ?? 0);

    await this.list(seen).finally(() => this.save(progress));
    if (!isResumed) await markUnseenMissing(library, source, seen, this.signal);
    await followLinkedEdits(library, source, this.signal);
    await prisma.skippedFile.deleteMany({ where: { source: source.name, seenAt: { lt: startedAt } } });
    await this.save({
      startedAt: null,
      cursor: null,
      finishedAt: new Date(),
      ...(!isResumed && { wholeScanAt: startedAt }),
    });

    // Only a whole pass can tell what is missing, so one follows a pass that was taken up again.
    if (isResumed) return 0;
    return Math.max(
      library.settings.sources.scanMs,
      (performance.now() - began - this.readingMs) * REST_FACTOR,
    );
  }

  private async save(data: Partial<SourceRow>): Promise<void> {
    await this.library.db.prisma.source.update({ where: { name: this.source.name }, data });
  }

  private async list(seen: SeenSet): Promise<void> {
    const batch: FoundFile[] = [];
    for await (const item of this.source.list?.(this.progress.cursor ?? undefined) ?? []) {
      this.signal.throwIfAborted();
      if (!('stamp' in item)) await this.report(item);
      else if (batch.push(item) === BATCH) await this.compare(batch.splice(0), seen);
    }
    await this.compare(batch, seen);
  }

  private async compare(files: FoundFile[], seen: SeenSet): Promise<void> {
    const { library, source, progress } = this;
    const { image, skippedFile } = library.db.prisma;
    const pathOf = ({ name }: FoundFile) => placeIn(source, name).path;
    const keys = files
      .map(pathOf)
      .filter((path) => !pathProblem(path))
      .map(pathKeyOf);
    const rows = await image.findMany({ where: { sourceKey: { in: keys } }, select: COMPARED });
    const images = new Map(rows.filter((row) => row.source === source.name).map((row) => [row.path, row]));

    const ids = files
      .flatMap((file) => [file, file.sidecar ?? []].flat())
      .map(pathOf)
      .map(skippedId);
    const skipped = await skippedFile.findMany({
      where: { id: { in: ids } },
      select: { id: true, stamp: true },
    });
    const refusals = new Map(skipped.map(({ id, stamp }) => [id, stamp]));
    if (skipped.length > 0)
      await skippedFile.updateMany({
        where: { id: { in: [...refusals.keys()] } },
        data: { seenAt: new Date() },
      });

    for (const file of files) {
      this.signal.throwIfAborted();
      const row = images.get(pathOf(file));
      if (row) seen.add(row.seq);
      const refusal = refusals.get(skippedId(pathOf(file)));
      const isSidecarKnown =
        !file.sidecar || row?.trashed || isKnownStamp(row?.sidecarStamp, file.sidecar.stamp);
      const isKnown = row && !row.missing && isKnownStamp(row.stamp, file.stamp) && isSidecarKnown;
      if (refusal === undefined ? !isKnown : !wasRefused(library, file, refusal)) await this.read(file);
      progress.filesListed++;
      progress.cursor = file.key ?? file.name;
      if (performance.now() - this.savedAt < PROGRESS_MS) continue;
      await this.save(progress);
      this.savedAt = performance.now();
    }
  }

  private async read(file: FoundFile): Promise<void> {
    const began = performance.now();
    const counted = async (length?: number) => {
      if (length === undefined) this.progress.filesRead++;
      return file.read(length);
    };
    await this.library.queue.lull();
    await takeIn(this.library, this.source, { ...file, read: counted }, 'scan').catch((error: unknown) =>
      this.goOnAfter(error, file),
    );
    if (this.source.kind === 'bucket') await this.suggestInTime(file);
    this.readingMs += performance.now() - began;
  }

  /** Suggestions otherwise wait for the scan's end, when the cache may no longer have the files that it downloaded. */
  private async suggestInTime({ bytes }: FoundFile): Promise<void> {
    this.bytesSinceSuggesting += bytes;
    if (this.bytesSinceSuggesting < this.library.settings.cache.localCopyBytes / 2) return;
    this.bytesSinceSuggesting = 0;
    await makeWaitingSuggestions(this.library, { data: this.source.name }, this.signal);
  }

  /** One file must not hold up the rest. Only a fault of the whole source or of the server ends the scan. */
  private async goOnAfter(cause: unknown, { name }: FoundFile): Promise<void> {
    const { code, message } = toCropUpError(cause);
    if (isFileProblem(cause) || code === 'source_changed') return;
    if (code === 'source_unavailable') await requireFiles(this.library.db, this.source);
    else if (code === 'internal_error') log.error('Cannot take in a file of a source.', cause, { name });
    else throw cause;
    await this.report({ path: name, reason: message, isFailure: true });
  }

  private async report({ path, reason, isFailure }: PassedOver): Promise<void> {
    if (isFailure) await noteSkipped(this.library, placeIn(this.source, path), { problem: invalid(reason) });
  }
}
