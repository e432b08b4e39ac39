// The server, next.config.mjs and the pages each load their own modules, but share `globalThis`.
const SLOT = Symbol.for('cropup.basePath');
const shared = globalThis as { [SLOT]?: string };

export function shareBasePath(path: string): void {
  shared[SLOT] = path;
}

/** The sub-path under which browsers reach the pages, such as `/pictures`, or else ''. The root layout tells them. */
export const basePath = (): string =>
  typeof document === 'undefined' ? (shared[SLOT] ?? '') : (document.documentElement.dataset.basePath ?? '');

/** One of CropUp's own paths, as a browser must ask for it. */
export const withBase = (path: string): string => basePath() + path;
