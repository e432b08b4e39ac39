import path from 'node:path';

/** Whether an absolute path is the folder itself, or lies somewhere under it. */
export const isWithin = (folder: string, file: string): boolean =>
  (file + path.sep).startsWith(path.join(folder, path.sep));
