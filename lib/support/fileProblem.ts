import { codeOf } from './errors';

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file stands where a folder is expected',
  EEXIST: 'it is already there',
  ELOOP: 'its links lead in a circle',
  ENOSPC: 'the disk is full',
};

export const fileProblem = (cause: unknown): string =>
  FILE_PROBLEMS[codeOf(cause) ?? ''] ?? `the system answers ${codeOf(cause) ?? 'with an error'}`;
