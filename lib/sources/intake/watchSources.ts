import type { Library } from '../../library/types';
import { keepSource } from '../scan/scanJob';
import { LevelFinisher } from './LevelFinisher';
import { lookIntoSources } from '../findCurrent';

/** Starts all that a server does for its sources. It waits for none of it, so their size does not slow the start. */
export function watchSources(library: Library): { close(): Promise<void> } {
  lookIntoSources(library);
  const finisher = new LevelFinisher(library);
  library.levels.onBegun = (file, page) => finisher.add(file, page);
  const stopping = new AbortController();
  const keeping = library.sources.all.map((source) => keepSource(library, source, stopping.signal));
  return {
    async close() {
      stopping.abort();
      library.levels.onBegun = undefined;
      await Promise.all([...keeping, finisher.close()]);
    },
  };
}
