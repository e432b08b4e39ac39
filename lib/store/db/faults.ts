import { CropUpError, ServerFault, codeOf, databaseUnavailable, diskFull } from '../../support/errors';

// What the adapters throw in place of their drivers' errors.

export const outage = (cause: unknown) => new ServerFault(databaseUnavailable(cause));

export const noSpace = (cause: unknown) => new ServerFault(diskFull(cause));

export const readOnly = (cause: unknown) =>
  new ServerFault(
    new CropUpError(
      'unavailable',
      'The database is read-only, or CropUp lacks the right to use it. Nothing was saved.',
      { cause },
    ),
  );

/** For `.catch` on a transaction. Prisma times those itself, so no adapter sees one start too late or expire. */
export function rethrowTimeout(error: unknown): never {
  throw codeOf(error) === 'P2028' ? outage(error) : error;
}
