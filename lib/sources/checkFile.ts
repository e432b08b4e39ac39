import type { Place } from './Sources';
import type { Library } from '../library/types';
import { requireFiles, type FoundFile } from './Source';
import { markMissing, pictureAt } from './intake/markMissing';
import { findSourceImage } from './intake/sourceImages';
import { takeIn } from './intake/takeIn';

/** The stamps of a file and its sidecar, and the checksum that its picture had with them. */
export interface Seen {
  stamps: string;
  checksum: string;
}

export interface Answer {
  seen?: Seen;
  freshMs?: number;
}

const stampsOf = ({ stamp, sidecar }: FoundFile) => `${stamp}\n${sidecar?.stamp}`;

/** It needs no database. */
export async function isAsSeen({ source, name }: Place, seen: Seen): Promise<boolean> {
  const found = await source.find(name, { withSidecar: true });
  return found !== undefined && stampsOf(found) === seen.stamps;
}

/** Brings the library in line with what a source has at one place. `onAnswer` is called once the source has told. */
export async function askSource(library: Library, place: Place, onAnswer: () => void): Promise<Answer> {
  const { source, name, path } = place;
  const known = source.list ? null : await findSourceImage(library, path);
  if (known?.trashed) return {};
  const found = await source.find(name, {
    withSidecar: true,
    stamp: known?.path === path ? known.stamp : null,
  });
  onAnswer();

  if (!found) {
    if (await pictureAt(library, place)) await requireFiles(source).then(() => markMissing(library, place));
    return {};
  }
  await takeIn(library, source, found, 'visitor');
  const image = await findSourceImage(library, path);
  // The file of a picture in the trash has not been read.
  const seen =
    image?.stamp === found.stamp ? { stamps: stampsOf(found), checksum: image.original.checksum } : undefined;
  return { seen, freshMs: found.freshMs };
}
