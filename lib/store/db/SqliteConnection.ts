import { setImmediate as nextLoop, setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { DatabaseSync } from '@photostructure/sqlite';
import { LRUCache } from 'lru-cache';
import { explainSqlite, isLocked } from './sqliteErrors';
import { LOCK_WAIT_MS } from './types';

type Handle = InstanceType<typeof DatabaseSync>;
type Statement = ReturnType<Handle['prepare']>;

export type SqliteValue = string | number | bigint | Uint8Array | null;

const LONGEST_PAUSE_MS = 20;

/** SQLite's own wait for a lock would stop the event loop, so it is switched off and this one takes its place. */
export async function whenUnlocked<T>(
  attempt: () => T,
  deadline = performance.now() + LOCK_WAIT_MS,
): Promise<T> {
  for (let pause = 1; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    try {
      return attempt();
    } catch (error) {
      if (!isLocked(error) || performance.now() > deadline) throw explainSqlite(error);
    }
    // At random, or it could keep trying just when another process holds the lock.
    await sleep(Math.random() * pause);
  }
}

let collectGarbage: (() => void) | undefined = globalThis.gc;

/**
 * SQLite keeps a closed connection's files open until all its statements are finalised. This driver does that only
 * when they are garbage collected, and its later versions need Node 22.
 */
export async function releaseClosedFiles(): Promise<void> {
  if (!collectGarbage) {
    setFlagsFromString('--expose-gc');
    collectGarbage = runInNewContext('gc') as () => void;
    setFlagsFromString('--no-expose-gc');
  }
  collectGarbage();
  // Node runs the finalisers then.
  await nextLoop();
}

/** One connection to a file. No call waits: one that meets a lock throws. */
export class SqliteConnection {
  private readonly handle: Handle;
  private readonly statements = new LRUCache<string, Statement>({ max: 200 });

  constructor(file: string) {
    this.handle = new DatabaseSync(file, { timeout: 0 });
  }

  get isInTransaction(): boolean {
    return this.handle.isOpen && this.handle.isTransaction;
  }

  /** Statements that take no parameters. */
  exec(sql: string): void {
    this.handle.exec(sql);
  }

  rollBack(): void {
    if (this.isInTransaction) this.exec('ROLLBACK');
  }

  query(sql: string, values: SqliteValue[] = []) {
    const statement = this.prepare(sql);
    return { rows: statement.all(...values) as SqliteValue[][], columns: statement.columns() };
  }

  /** Gives the number of rows that changed. */
  change(sql: string, values: SqliteValue[]): number {
    return Number(this.prepare(sql).run(...values).changes);
  }

  /** Follow it with `releaseClosedFiles`. */
  close(): void {
    this.statements.clear();
    if (this.handle.isOpen) this.handle.close();
  }

  private prepare(sql: string): Statement {
    let statement = this.statements.get(sql);
    if (!statement) {
      statement = this.handle.prepare(sql);
      statement.setReturnArrays(true);
      this.statements.set(sql, statement);
    }
    return statement;
  }
}
