// The names that CropUp gives its files. Its folders may hold other people's too, so it deletes no others.

export const STORED_KEY =
  /^(originals\/[0-9a-f]{2}\/[0-9a-f]{24}|levels\/[0-9a-f]{2}\/[0-9a-f]{64}\/\d+(_\d+){1,2})$/;

/** Host, process, run and count, or a lock. */
export const TEMP_NAME = /^([0-9a-f]{8}-\d+-[0-9a-f]{8}-\d+|[0-9a-f]{32}\.lock)$/;

export const CACHE_ENTRY = /^[0-9a-f]{2}\/([0-9a-f]{32}(\.\w+)*)$/;

export const DEFAULT_EDITS_FILE = 'cropup-edits.json';
/** In a site's repository, for all that need not be committed. */
export const LOCAL_FOLDER = '.cropup';

export const DATABASE_FILE = 'cropup.db';
export const BACKUP_MARKER = 'cropup-backup.txt';
/** An application's database may be empty or away tomorrow, and the library must not move then. */
export const OWN_DATABASE_MARKER = 'not-in-database-url.txt';

export const GITIGNORE = '# CropUp keeps its accounts, secrets and caches here.\n*\n';
