import path from 'node:path';
import { querySqlite } from '../support/databases';

/** After a crash, as if the 15 seconds had passed for which its jobs stay taken. */
export const endLeases = ({ dataDir }) =>
  querySqlite(
    path.join(dataDir, 'cropup.db'),
    `UPDATE Job SET leasedUntil = '1970-01-01T00:00:00.000+00:00'`,
  );
