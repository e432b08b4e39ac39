import type { CachedImage, ImageName } from '../library/RecordCache';
import type { Charge } from './charge';
import type { Place } from './Sources';
import type { Library } from '../library/types';
import { isCropUpError } from '../support/errors';
import { pathKeyOf } from '../support/picturePaths';
import { Lookout, type Look } from './CheckSchedule';
import { isNoPicture } from './intake/takeIn';

/** From now on, finding a picture first takes in its file if that is new, changed or gone. */
export function lookIntoSources(library: Library): void {
  const { records, sources, levels } = library;
  if (sources.all.length === 0) return;
  const lookouts = new Map(sources.all.map((source) => [source, new Lookout(library, source)]));
  levels.originals.onStale = (path) => lookouts.forEach((lookout) => lookout.forget(path));

  async function look(place: Place, entry?: CachedImage, charge?: Charge): Promise<Look | undefined> {
    const copy = entry?.record.missing ? undefined : entry;
    // A visitor must not get round the limit on fetches by naming a fallback or a watermark.
    if (!place.source.list && !charge && copy?.record.path !== place.path) return undefined;
    const result = await lookouts.get(place.source)?.look(place, copy, charge);
    const error = result?.error;
    if (!error || isNoPicture(error)) return result;
    // The picture of the other spelling would be the wrong one. Of a private one, nothing is told.
    const isWrongPicture = isCropUpError(error, 'name_conflict');
    if (!entry?.record.private && (!copy || isWrongPicture)) throw error;
    return result;
  }

  records.findInSources = async (given: ImageName, charge?: Charge) => {
    const asked = 'src' in given ? sources.locate(given.src) : undefined;
    const name = asked ? { src: asked.path } : given;
    let entry = await records.findStored(name);
    const isUpload = entry !== undefined && entry.record.source === undefined;
    if (entry && isUpload && (!asked || pathKeyOf(asked.path) === pathKeyOf(entry.record.path))) return entry;

    let until = Infinity;
    const looked = new Set<string>();
    // The path that was asked for may be a former one, or another spelling, and have a file of its own.
    for (const placeNow of [() => asked, () => entry && sources.placeOf(entry.record)]) {
      const place = placeNow();
      if (!place || looked.has(place.path)) continue;
      looked.add(place.path);
      const result = await look(place, entry, charge);
      if (isCropUpError(result?.error, 'name_conflict')) return undefined;
      until = Math.min(until, result?.until ?? Infinity);
      entry = await records.findStored(name);
    }
    return entry && expiring(entry, until);
  };
}

/** Repeats of a URL are answered from memory until this is outdated, and then come by the source again. */
const expiring = (entry: CachedImage, until: number): CachedImage => ({
  ...entry,
  get outdated() {
    return entry.outdated || performance.now() >= until;
  },
});
