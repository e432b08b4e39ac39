import { access } from 'node:fs/promises';
import type { MountedLibrary } from '../../sources/types';
import { toCropUpError, type CropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { cannot } from '../../support/problems';
import { repeat } from '../../support/waiting';
import { EditsFile } from './EditsFile';
import { EditsImport } from './EditsImport';
import { EditsMirror } from './EditsMirror';

const LOOK_MS = 300;

export interface FollowedEdits {
  /** Why the library and the file are apart at the moment. */
  problem?: CropUpError;
  /** Rejects if saves are left that the file could not be given. */
  close(): Promise<void>;
}

/** Brings the library in line with its file of edits, and keeps it so. It rejects if that fails at the start. */
export async function followEdits(library: MountedLibrary, path: string): Promise<FollowedEdits> {
  const { isLocal } = library.settings;
  if (!isLocal) await access(path).catch(cannot(`read ${path}`));
  const follower = new (isLocal ? EditsMirror : EditsImport)(library, new EditsFile(path));
  await follower.catchUp();

  const stopping = new AbortController();
  const followed: FollowedEdits = {
    async close() {
      stopping.abort();
      await looking;
      if (isLocal) await follower.catchUp();
    },
  };
  const looking = repeat(LOOK_MS, stopping.signal, async () => {
    try {
      await follower.catchUp();
      followed.problem = undefined;
    } catch (cause) {
      const problem = toCropUpError(cause);
      if (problem.message !== followed.problem?.message) log.warn(problem.message, problem.cause);
      followed.problem = problem;
    }
  });
  return followed;
}
