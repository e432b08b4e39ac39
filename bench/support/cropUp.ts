import { startServer } from '../../e2e/support/server';

export const SIGNING_KEY = 'a-key-for-benchmarks';

/** `cropup serve` as users run it: left to tune its own memory, which the tests' server is not. */
export async function startCropUp(
  cleanUp: (() => Promise<unknown>)[],
  env: Record<string, string>,
  folder?: string,
) {
  const server = await startServer({ folder, env: { MALLOC_ARENA_MAX: '', CROPUP_REFINE: '', ...env } });
  cleanUp.push(server.dispose);
  return server;
}
