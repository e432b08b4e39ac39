import { startServer } from '../../e2e/support/server';

/** `cropup serve` as users run it: left to tune its own memory, which the tests' server is not. */
export async function startCropUp(cleanUp: (() => Promise<unknown>)[], env: Record<string, string>) {
  const server = await startServer({ env: { MALLOC_ARENA_MAX: '', ...env } });
  cleanUp.push(server.dispose);
  return server;
}
