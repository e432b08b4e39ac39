import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { MountedLibrary } from '../sources/types';
import { readSettings, type Settings } from '../settings/readSettings';
import { CropUpError, messageOf } from '../support/errors';
import { cannot, invalid } from '../support/problems';

export interface Command {
  /** Shown for `--help`, and after a mistake in the arguments. */
  help: string;
  /** Resolves with the exit code, or with nothing for 0. */
  run(args: string[]): Promise<number | void>;
}

export class UsageError extends Error {}

export function readArguments<Options extends ParseArgsConfig['options']>(
  args: string[],
  options: Options,
  least = 0,
  most = least,
) {
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(messageOf(error).split('. ')[0]);
  }
  const { positionals } = parsed;
  if (positionals.length < least) throw new UsageError('An argument is missing.');
  if (positionals.length > most) throw new UsageError(`Unexpected argument "${positionals[most]}".`);
  return parsed;
}

/** Opens the library that the settings name, which a server may be using at the same time. */
export async function withLibrary<T>(
  use: (library: MountedLibrary) => Promise<T>,
  { create = false, settings = readSettings() }: { create?: boolean; settings?: Settings } = {},
): Promise<T> {
  const { closeLibrary, openLibrary } = await import('../service/openLibrary');
  const { sqliteFile } = await import('../store/db/open');
  const file = settings.databaseUrl.startsWith('file:') ? sqliteFile(settings.databaseUrl) : undefined;
  // A scheduled job in the wrong folder must fail, and not succeed on a new, empty library.
  if (!create && file && !existsSync(file)) {
    throw new CropUpError(
      'invalid_setting',
      `There is no library at ${file}. Set CROPUP_DATA_DIR or CROPUP_DATABASE_URL as for the server.`,
    );
  }
  const library = await openLibrary(settings);
  try {
    return await use(library);
  } finally {
    await closeLibrary(library);
  }
}

export async function requireFolder(folder: string, expected = 'a folder of pictures'): Promise<void> {
  const facts = await stat(folder).catch(cannot(`read ${folder}`));
  if (!facts.isDirectory()) throw invalid(`${folder} is a file. Expected ${expected}.`);
}

/** The listeners stay, because npm passes on a signal that the whole process group has had already. */
export const stopSignal = (): Promise<unknown> =>
  new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
