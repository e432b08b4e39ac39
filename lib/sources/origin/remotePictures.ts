import { findMended } from '../../library/getImage';
import type { CachedImage } from '../../library/RecordCache';
import { addImage, replaceOriginal } from '../../library/upload';
import type { RemoteUrlRow } from '../../store/db/types';
import { sha256Async } from '../../support/crypto';
import { isCropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { expiring } from '../CheckSchedule';
import { checkBeforeTaking, findCurrent } from '../findCurrent';
import type { BeforeFetch, MountedLibrary } from '../types';
import { download, type Download } from './download';
import { remotePath, remoteUrlId } from './remoteUrls';

/** It is in stored histories, where it tells a fetched file from an editor's. */
const AUTHOR = 'remote source';
const RETRY_MS = 30_000;

const findRow = ({ db }: MountedLibrary, url: URL) =>
  db.prisma.remoteUrl.findUnique({ where: { id: remoteUrlId(url.href) } });

const freshMsOf = (row: RemoteUrlRow) => row.freshUntil.getTime() - Date.now();

/**
 * The library's copy of the picture at a URL, which is fetched or revalidated first if that is due. Unlike an
 * origin's picture it is stored like an upload, and outlasts its file.
 */
export async function findRemotePicture(
  library: MountedLibrary,
  url: URL,
  beforeFetch: BeforeFetch,
): Promise<CachedImage | undefined> {
  let row = await findRow(library, url);
  if (!row || (freshMsOf(row) <= 0 && (await findMended(library, { id: row.imageId })))) {
    const schedule = library.sources.remoteSchedule;
    const ask = () => schedule.queued(() => fetchIfDue(library, url)).then(() => ({ freshMs: 0 }));
    const { error } = await schedule.check(remoteUrlId(url.href), {
      hasCopy: row !== null,
      beforeFetch,
      ask,
    });
    // One that its host lacks is missing like any other picture, and may have a fallback.
    if (error && !row && !isCropUpError(error, 'not_found')) throw error;
    row = await findRow(library, url);
  }
  const entry = row && (await findCurrent(library, { id: row.imageId }));
  return row && entry ? expiring(entry, performance.now() + freshMsOf(row)) : undefined;
}

async function fetchIfDue(library: MountedLibrary, url: URL): Promise<void> {
  // Read again: another fetch may have ended since the caller looked.
  const row = await findRow(library, url);
  if (!row) await add(library, url);
  else if (freshMsOf(row) <= 0) await revalidate(library, url, row);
}

const columnsOf = ({ validators, freshMs }: Download) => ({
  ...validators,
  freshUntil: new Date(Date.now() + freshMs),
});

async function add(library: MountedLibrary, url: URL): Promise<void> {
  const answer = await download(url, library.settings.remote);
  const read = async () => answer.bytes ?? Buffer.alloc(0);
  const path = remotePath(url);
  await checkBeforeTaking(library, path);
  const imageId = await addImage(library, { read, path, author: AUTHOR }).then(
    ({ record }) => record.id,
    (error: unknown) => {
      // The path is made from the URL, so another process was quicker with this same picture.
      if (isCropUpError(error, 'path_taken') && error.current) return error.current.id;
      throw error;
    },
  );
  const id = remoteUrlId(url.href);
  const create = { id, url: url.href, imageId, ...columnsOf(answer) };
  await library.db.prisma.remoteUrl.upsert({ where: { id }, create, update: columnsOf(answer) });
}

/** Whatever goes wrong at the host, the copy stays. */
async function revalidate(library: MountedLibrary, url: URL, row: RemoteUrlRow): Promise<void> {
  let data: Partial<RemoteUrlRow>;
  try {
    const answer = await download(url, library.settings.remote, row);
    const { bytes } = answer;
    if (bytes && (await differsFromLastFetch(library, row.imageId, await sha256Async(bytes))))
      await replaceOriginal(library, row.imageId, async () => bytes, { author: AUTHOR });
    data = columnsOf(answer);
  } catch (error) {
    log.warn(
      'Cannot revalidate a remote picture, so its copy is served.',
      new Error(url.origin + url.pathname, { cause: error }),
    );
    data = { freshUntil: new Date(Date.now() + RETRY_MS) };
  }
  await library.db.prisma.remoteUrl.updateMany({ where: { id: row.id }, data });
}

/** Not compared with the present file, so that an unchanged host does not undo an editor's replacement. */
async function differsFromLastFetch(
  { db }: MountedLibrary,
  imageId: string,
  checksum: string,
): Promise<boolean> {
  const lastFetched = await db.prisma.save.findFirst({
    where: { imageId, OR: [{ author: AUTHOR }, { version: 1 }] },
    orderBy: { version: 'desc' },
    include: { original: true },
  });
  return lastFetched?.original.checksum !== checksum;
}
