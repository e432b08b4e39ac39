import { DriverAdapterError } from '@prisma/driver-adapter-utils';
import { codeOf, messageOf } from '../../support/errors';
import { noSpace, outage, readOnly } from './faults';

/** Prisma makes this its P2002, which callers look for. */
const duplicate = (error: unknown) =>
  new DriverAdapterError({ kind: 'UniqueConstraintViolation', originalMessage: messageOf(error) });

const BUSY = { codes: [5], text: 'database is locked', explain: outage };

/** https://sqlite.org/rescode.html. The driver leaves the code out when it reads rows, so each has SQLite's text too. */
const RESULTS = [
  BUSY,
  { codes: [8], text: 'attempt to write a readonly database', explain: readOnly },
  { codes: [10], text: 'disk I/O error', explain: outage },
  { codes: [13], text: 'database or disk is full', explain: noSpace },
  { codes: [15], text: 'locking protocol', explain: outage },
  { codes: [1555, 2067], text: 'UNIQUE constraint failed', explain: duplicate },
];

function resultOf(error: unknown) {
  if (codeOf(error) !== 'ERR_SQLITE_ERROR') return undefined;
  const { errcode, message } = error as Error & { errcode?: number };
  // An extended code has the plain one as its lowest byte.
  return RESULTS.find(({ codes, text }) =>
    errcode ? codes.includes(errcode) || codes.includes(errcode & 0xff) : message.startsWith(text),
  );
}

export const isLocked = (error: unknown): boolean => resultOf(error) === BUSY;

export const explainSqlite = (error: unknown): unknown => resultOf(error)?.explain(error) ?? error;
