import { createHash } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { isBackInReview } from '../../crop/marked';
import { filledDescription, ownDescription } from '../../library/description';
import { eachImage } from '../../library/find';
import { keepWholeEdits } from '../../library/records';
import { streamOriginal } from '../../library/streamOriginal';
import type { Library, StoredImage } from '../../library/types';
import { configFileOf, fontPaths, type SiteConfig } from '../../settings/siteConfig';
import { inFolderOf } from '../../store/disk/folders';
import { MANIFEST, UNFINISHED_MANIFEST } from '../../store/files/fileNames';
import { isSourceFault } from '../../sources/Source';
import { codeOf, isCropUpError } from '../../support/errors';
import type { SiteFont } from '../../support/fonts';
import { portablePath } from '../../support/portablePath';
import type { StartProgress } from '../batches';
import { cannot, invalid } from '../../support/problems';
import type { Report } from '../Report';
import { HEADER, ORIGINALS_FOLDER, SITE_CONFIG, type ExportedPicture } from './format';

// The library may have both a picture "a" and a picture "a/b.jpg", which no disk can.
const NAME_CLASH = /^(EEXIST|EISDIR|ENOTDIR|ENAMETOOLONG|EILSEQ|EINVAL)$/;

/** Writes every picture that is not in the trash, oldest first, into a new or empty folder. */
export async function writeExport(library: Library, folder: string, report: Report, start: StartProgress) {
  const cannotWrite = cannot(`write to ${folder}`);
  await mkdir(folder, { recursive: true }).catch(cannotWrite);
  if ((await readdir(folder).catch(cannotWrite)).length > 0)
    throw invalid(`${folder} is not empty. Name a new or empty folder.`);

  const manifest = await open(path.join(folder, UNFINISHED_MANIFEST), 'wx').catch(cannotWrite);
  const writeLine = (value: object) => manifest.appendFile(`${JSON.stringify(value)}\n`).catch(cannotWrite);
  const progress = start(await library.db.prisma.image.count({ where: { trashed: false } }));
  try {
    await writeLine(HEADER);
    await writeSiteConfig(library.settings.site, folder).catch(cannotWrite);
    for await (const image of eachImage(library, { trashed: false })) {
      const copy = await copyOriginal(library, image, folder).catch((error: unknown) => {
        if (!isSourceFault(error) && !isCropUpError(error, 'not_found')) throw error;
        return { problem: `${error.message} "cropup export --edits" writes its edits without the file.` };
      });
      if ('problem' in copy) report.fail(image.record.path, copy.problem);
      else {
        await writeLine(await describe(library, image, copy.file));
        report.done('exported', image.record.path);
      }
      progress.step();
    }
    await manifest.sync();
  } finally {
    progress.finish();
    await manifest.close();
  }
  await rename(path.join(folder, UNFINISHED_MANIFEST), path.join(folder, MANIFEST)).catch(cannotWrite);
}

/** With its fonts beside it, so that it works wherever the export goes. */
async function writeSiteConfig(site: SiteConfig, folder: string): Promise<void> {
  const pathOf = (name: string, { file }: SiteFont) => `fonts/${name}${path.extname(file)}`;
  for (const [name, font] of Object.entries(site.fonts ?? {})) {
    const target = path.join(folder, pathOf(name, font));
    await inFolderOf(target, () => writeFile(target, font.bytes));
  }
  const config = { ...configFileOf(site), fonts: fontPaths(site, pathOf) };
  await writeFile(path.join(folder, SITE_CONFIG), `${JSON.stringify(config, null, 2)}\n`);
}

async function copyOriginal(
  library: Library,
  { record, file }: StoredImage,
  folder: string,
): Promise<{ file: string } | { problem: string }> {
  const cannotWrite = cannot(`write to ${folder}`);
  const original = await streamOriginal(library, file);
  if (!original) return { problem: 'Its original is missing from the storage.' };

  const create = async (name: string) => {
    const target = path.join(folder, name);
    return { name, target, handle: await inFolderOf(target, () => open(target, 'wx')) };
  };
  const { name, target, handle } = await create(`${ORIGINALS_FOLDER}/${portablePath(record.path)}`)
    .catch((error: unknown) =>
      NAME_CLASH.test(codeOf(error) ?? '')
        ? create(`${ORIGINALS_FOLDER}/${record.id}.${file.format}`)
        : Promise.reject(error),
    )
    .catch(cannotWrite);

  const hash = createHash('sha256');
  try {
    for await (const chunk of original as AsyncIterable<Buffer>) {
      hash.update(chunk);
      await handle.appendFile(chunk).catch(cannotWrite);
    }
  } finally {
    await handle.close();
  }
  if (hash.digest('hex') === file.checksum) return { file: name };
  await rm(target);
  return { problem: 'Its original is damaged in the storage: the SHA-256 is not that of the upload.' };
}

async function describe(
  { db }: Library,
  { record, file, fileDescription }: StoredImage,
  name: string,
): Promise<ExportedPicture> {
  const { id, focus, area, overrides, focusSource, suggestion, alt, maxAge, createdAt } = record;
  const where = { imageId: id };
  const formerPaths = await db.prisma.formerPath.findMany({ where, orderBy: { pathKey: 'asc' } });
  const remotes = await db.prisma.remoteUrl.findMany({ where, orderBy: { url: 'asc' } });
  return {
    ...{ path: record.path, file: name, sha256: file.checksum, id },
    ...{ focus, area, overrides, ...keepWholeEdits(record, file) },
    ...{ focusSource, suggestion, alt, private: record.private, maxAge, createdAt },
    ...filledDescription(record),
    // A field that a person has cleared is written empty, or an import would fill it from the file.
    ...ownDescription(record, fileDescription),
    rotation: record.rotation || undefined,
    reviewed: isBackInReview(record) ? false : undefined,
    acceptedWarnings: record.acceptedWarnings.length > 0 ? record.acceptedWarnings : undefined,
    formerPaths: formerPaths.map(({ pathKey }) => pathKey),
    remoteUrls: remotes.map(({ url }) => url),
  };
}
