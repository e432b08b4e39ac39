// Next.js steers its caches through `fetch`. Anywhere else, none of this has any effect.

export interface NextRequestInit extends RequestInit {
  next?: { revalidate?: number | false; tags?: string[] };
}

export const RENDER_AGAIN_SECONDS = 60;
let thisBuild: string | undefined;

export const isBuilding = (): boolean =>
  typeof process !== 'undefined' && process.env.NEXT_PHASE === 'phase-production-build';

/** Tags the page that asks, so that a webhook can revalidate it. */
export function forNextCache(init: NextRequestInit, tags: string[]): NextRequestInit {
  const next = { ...init.next, tags: [...tags, ...(init.next?.tags ?? [])] };
  if (!isBuilding()) return { ...init, next };
  // A build reuses the answers of earlier builds unless a header differs, and `no-store` would make the page dynamic.
  const headers = new Headers(init.headers);
  headers.set('X-CropUp-Build', (thisBuild ??= crypto.randomUUID()));
  return { ...init, next, headers };
}

/** Puts the page that is being rendered under these tags, or shortens its life, with no request to anyone. */
export async function markPage(next: NextRequestInit['next']): Promise<void> {
  if (typeof window !== 'undefined') return;
  const init: NextRequestInit = { next };
  // Some runtimes cannot fetch a data URL. Next.js has already recorded the options by then.
  await fetch('data:,', init).catch(() => {});
}

/** With `cacheComponents` the cached failure does that, and a `fetch` here would make the page dynamic. */
export async function renderAgainSoon(): Promise<void> {
  if (typeof process === 'undefined' || !process.env.__NEXT_CACHE_COMPONENTS)
    await markPage({ revalidate: RENDER_AGAIN_SECONDS });
}

/** Next.js throws these to control a render, for instance to make a page dynamic, so they must be rethrown. */
export const isNextSignal = (error: unknown): boolean => error instanceof Error && 'digest' in error;
