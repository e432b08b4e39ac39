import { createReadStream, existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { siteFingerprint } from '../../library/records';
import { parseSiteConfig, type SiteConfig } from '../../settings/siteConfig';
import { MANIFEST, UNFINISHED_MANIFEST } from '../../store/files/fileNames';
import type { PassedOver } from '../../store/files/walkFolder';
import { unicodeEncodingOf } from '../../support/decodeText';
import { describeIssues } from '../../support/validation';
import { HEADER, SITE_CONFIG, exportedPictureSchema } from '../export/format';
import { cannot, invalid, problemOf, within } from '../../support/problems';
import { isObject } from '../../marks/read/Fields';
import { parseJson } from '../../marks/read/jsonRows';
import type { Incoming } from './types';

export function isExport(folder: string): boolean {
  if (existsSync(path.join(folder, UNFINISHED_MANIFEST)))
    throw invalid(`${folder} is an export that did not finish. Export again.`);
  return existsSync(path.join(folder, MANIFEST));
}

/** The pictures of an export, a line at a time. */
export async function* readExport(folder: string): AsyncGenerator<Incoming | PassedOver> {
  let number = 0;
  let hasHeader = false;
  for await (const line of linesOf(path.join(folder, MANIFEST))) {
    const where = `${MANIFEST}, line ${++number}`;
    if (!line) continue;
    if (hasHeader) yield readPicture(line, folder, where);
    else within(where, () => checkHeader(parseJson(line)));
    hasHeader = true;
  }
  if (!hasHeader) throw invalid(`${MANIFEST} is empty.`);
}

function checkHeader(json: unknown): void {
  if (!isObject(json) || json.format !== HEADER.format || typeof json.version !== 'number') {
    throw invalid(`Expected ${JSON.stringify(HEADER)}.`);
  }
  if (json.version > HEADER.version)
    throw invalid(`The export has version ${json.version}, which needs a newer CropUp.`);
}

function readPicture(line: string, folder: string, where: string): Incoming | PassedOver {
  try {
    const { data, error } = exportedPictureSchema.safeParse(parseJson(line));
    if (error) throw invalid(describeIssues(error));
    return { path: data.path, file: path.join(folder, data.file), exported: data };
  } catch (error) {
    return { path: where, reason: problemOf(error), isFailure: true };
  }
}

async function* linesOf(file: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let rest = '';
  try {
    for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(unicodeEncodingOf(chunk), { fatal: true });
      const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r*\n|\r(?=[^\r\n])/);
      rest = lines.pop() ?? '';
      yield* lines.map((line) => line.trim());
    }
  } catch (cause) {
    if (cause instanceof TypeError)
      throw invalid(`${MANIFEST} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
    cannot(`read ${MANIFEST}`)(cause);
  }
  yield rest.trim();
}

/** The same edits give other crops under other aliases, which whoever imports should hear of. */
export async function siteDifference(folder: string, site: SiteConfig): Promise<string | undefined> {
  const theirs = await readFile(path.join(folder, SITE_CONFIG))
    .then((bytes) => parseSiteConfig(bytes, SITE_CONFIG))
    .catch(() => site);
  if (siteFingerprint(theirs) === siteFingerprint(site)) return undefined;
  return `Its ${SITE_CONFIG} has other aliases or another reference size than this site. Use that file to get the same crops.`;
}
