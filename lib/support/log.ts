type Fields = Record<string, string | number | boolean | undefined>;

function write(level: string, message: string, fields: Fields): void {
  process.stderr.write(`${JSON.stringify({ time: new Date().toISOString(), level, message, ...fields })}\n`);
}

function describe(error: unknown): string {
  const text = error instanceof Error ? (error.stack ?? error.message) : String(error);
  const cause = error instanceof Error && error.cause ? `\nCaused by: ${describe(error.cause)}` : '';
  return text.replace(/:\/\/[^\s/@]+@/g, '://***@') + cause;
}

const REPEAT_AFTER_MS = 60_000;
const lastWarned = new Map<string, number>();

/** One JSON object a line, on standard error. */
export const log = {
  info: (message: string, fields: Fields = {}) => write('info', message, fields),

  error: (message: string, error: unknown, fields: Fields = {}) =>
    write('error', message, { ...fields, error: describe(error) }),

  /** For a fault that CropUp works around. Logged once a minute at most, as a full disk repeats it for every request. */
  warn(message: string, error?: unknown): void {
    if (Date.now() - (lastWarned.get(message) ?? 0) < REPEAT_AFTER_MS) return;
    lastWarned.set(message, Date.now());
    write('warn', message, { error: error === undefined ? undefined : describe(error) });
  },
};
