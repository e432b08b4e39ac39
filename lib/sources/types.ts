import type { Library } from '../library/types';
import type { SourceLevels } from './SourceLevels';
import type { Sources } from './Sources';

/** The library with the sources that the settings name, which may be none. */
export interface MountedLibrary extends Library {
  sources: Sources;
  levels: SourceLevels;
}

/** Runs before a request makes CropUp fetch from an origin or a remote URL, and may refuse. */
export type BeforeFetch = () => Promise<void>;

/** For editors, commands and a site's own code. */
export const ALLOW_FETCH: BeforeFetch = async () => {};
