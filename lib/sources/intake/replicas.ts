import type { ImageRow } from '../../store/db/types';
import type { Place } from '../Sources';

/** After this long a copy counts again, since the newer one may have been taken out of service. */
const DEPLOY_MS = 15 * 60_000;

export type Report = Pick<ImageRow, 'reportedAt' | 'reportedBy'>;

/** The columns for a picture whose file is seen to come, change, move or go. */
export const reportFrom = async ({ source, name }: Place): Promise<Report> => ({
  reportedAt: new Date(),
  reportedBy: (await source.copyAt?.(name))?.id ?? null,
});

/**
 * Whether this server's copy of a folder is older than the library at one place, as during a rolling deploy:
 * another copy has reported the picture, and nothing has happened here since.
 */
export async function isBehind(
  { source, name }: Place,
  { reportedAt, reportedBy }: Report,
): Promise<boolean> {
  if (!reportedBy || !reportedAt || Date.now() - reportedAt.getTime() > DEPLOY_MS) return false;
  const copy = await source.copyAt?.(name);
  return copy !== undefined && copy.id !== reportedBy && copy.changedAt < reportedAt.getTime();
}
