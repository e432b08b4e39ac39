import type { Library } from '../../library/types';
import type { Source } from '../Source';

/** Gives a source its row, and makes a scan due if it is new or has moved. */
export function register({ db }: Library, { name, location }: Source): Promise<void> {
  return db.write(async ({ source }) => {
    const row = await source.findUnique({ where: { name } });
    const never = new Date(0);
    if (!row) await source.create({ data: { name, location, heldUntil: never, dueAt: never } });
    else if (row.location !== location)
      await source.update({ where: { name }, data: { location, cursor: null, dueAt: never } });
    // Whoever restarts their one server expects a fresh look. Several servers would each ask for one.
    else if (db.provider === 'sqlite') await source.update({ where: { name }, data: { dueAt: never } });
  });
}
