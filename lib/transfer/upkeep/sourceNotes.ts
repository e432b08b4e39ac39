import type { Transaction } from '../../store/db/types';
import { quote } from '../../support/errors';

/** A sentence for each source that has pictures. `consequence` says what that means for the command. */
export async function sourceNotes(db: Transaction, consequence: string): Promise<string[]> {
  const groups = await db.image.groupBy({
    by: ['source'],
    where: { source: { not: null } },
    orderBy: { source: 'asc' },
    _count: true,
  });
  const notes: string[] = [];
  for (const { source, _count: count } of groups) {
    const name = source ?? '';
    const location = (await db.source.findUnique({ where: { name } }))?.location;
    const missing = await db.image.count({ where: { source, missing: true } });
    notes.push(
      `The source ${quote(name)}${location ? ` (${location})` : ''} has ${count} ${count === 1 ? 'picture' : 'pictures'}` +
        `${missing > 0 ? `, ${missing} of them missing` : ''}. Its originals are not CropUp’s, and ${consequence}.`,
    );
  }
  return notes;
}
