import { sha256Async } from '../../support/crypto';
import { isCropUpError } from '../../support/errors';
import { log } from '../../support/log';
import type { Library } from '../../library/types';
import { addImage, replaceOriginal } from '../../library/upload';
import { download, type Download } from './download';
import { freshSeconds } from './freshness';
import { remotePath, sourceIdOf, type RemoteSource } from './remoteUrls';

const AUTHOR = 'remote source';
const RETRY_AFTER_SECONDS = 30;

const inSeconds = (seconds: number) => new Date(Date.now() + seconds * 1000);

function cacheFacts({ headers, bytes }: Download, before?: RemoteSource) {
  const kept = bytes ? undefined : before;
  return {
    etag: headers.etag ?? kept?.etag ?? null,
    lastModified: headers['last-modified'] ?? kept?.lastModified ?? null,
    freshUntil: inSeconds(freshSeconds(headers)),
  };
}

/** Fetches a picture for the first time, and makes it one of the library's. */
export async function addSource(library: Library, url: URL): Promise<void> {
  const answer = await download(url, library.settings.remote);
  const read = async () => answer.bytes ?? Buffer.alloc(0);
  const imageId = await addImage(library, { read, path: remotePath(url), author: AUTHOR }).then(
    ({ record }) => record.id,
    (error: unknown) => {
      // The path is made from the URL, so another process was quicker with this same picture.
      if (isCropUpError(error, 'path_taken') && error.current) return error.current.id;
      throw error;
    },
  );
  const id = sourceIdOf(url.href);
  const create = { id, url: url.href, imageId, ...cacheFacts(answer) };
  await library.db.prisma.remoteSource.upsert({ where: { id }, create, update: cacheFacts(answer) });
}

/** Asks the origin whether the picture has changed. Whatever goes wrong there, the copy stays. */
export async function revalidateSource(library: Library, url: URL, source: RemoteSource): Promise<void> {
  let data: Partial<RemoteSource>;
  try {
    const answer = await download(url, library.settings.remote, source);
    const { bytes } = answer;
    if (bytes && (await isNews(library, source.imageId, await sha256Async(bytes)))) {
      await replaceOriginal(library, source.imageId, async () => bytes, { author: AUTHOR });
    }
    data = cacheFacts(answer, source);
  } catch (error) {
    log.warn(
      'Cannot revalidate a remote picture, so its copy is served.',
      new Error(url.origin + url.pathname, { cause: error }),
    );
    data = { freshUntil: inSeconds(RETRY_AFTER_SECONDS) };
  }
  await library.db.prisma.remoteSource.updateMany({ where: { id: source.id }, data });
}

/** Compared with what the origin last sent, so that an unchanged origin does not undo an editor's replacement. */
async function isNews({ db }: Library, imageId: string, checksum: string): Promise<boolean> {
  const lastFetched = await db.prisma.save.findFirst({
    where: { imageId, OR: [{ author: AUTHOR }, { version: 1 }] },
    orderBy: { version: 'desc' },
    include: { original: true },
  });
  return lastFetched?.original.checksum !== checksum;
}
