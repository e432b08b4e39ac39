import path from 'node:path';
import { describeFile } from '../../lib/library/fileDescription';
import { inspect } from '../../lib/render/decoders/inspect';
import { descriptionPacket, xmpList } from '../../lib/metadata/testing/descriptions';
import { querySqlite } from '../support/databases';
import { positionPicture } from '../support/pictures';

export const NOTHING = { caption: '', credit: '', copyright: '', tags: [] };
export const HARBOUR = {
  caption: 'Harbour at dawn',
  credit: 'Zoë / 東京',
  copyright: '© Agency',
  tags: ['sea', 'boats'],
};
export const MARKET = { caption: 'Market', credit: 'Kay', copyright: '© Desk', tags: ['fruit'] };

export const packetOf = ({ caption, credit, copyright, tags }, more = '') =>
  descriptionPacket(
    xmpList('dc:description', 'Alt', caption) +
      xmpList('dc:rights', 'Alt', copyright) +
      xmpList('dc:subject', 'Bag', ...tags),
    `photoshop:Credit="${credit}" ${more}`,
  );

/** Pictures of different widths have different bytes. */
export const described = (description, width = 120) =>
  positionPicture(width, 80).withXmp(packetOf(description)).jpeg().toBuffer();

export const wordsOf = ({ caption, credit, copyright, tags }) => ({ caption, credit, copyright, tags });

export async function wordsIn(bytes) {
  return describeFile(bytes, await inspect(bytes, { frames: Infinity, originalPixels: Infinity }))
    .description;
}

/** Leaves the library as a release that read no descriptions did. The server must be stopped. */
export function forgetDescriptions({ dataDir }) {
  for (const [table, value] of [
    ['Original', 'NULL'],
    ['Save', 'NULL'],
    ['Image', `'{}'`],
  ])
    querySqlite(path.join(dataDir, 'cropup.db'), `UPDATE "${table}" SET description = ${value}`);
}
