import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { cannot } from '../support/problems';

const NOTE = '// withCropUp writes this route. To change it, write your own with createHandler.\n';

const ROUTES = {
  app: `import { createHandler } from 'cropup/handler';\n\nexport const GET = createHandler();\n`,
  pages: `import { asNodeHandler, createHandler } from 'cropup/handler';\n\nexport const config = { api: { responseLimit: false } };\n\nexport default asNodeHandler(createHandler());\n`,
};

/** Gives a site the one route that it needs, and hides that from git. */
export function writeOwnRoute(file: string): void {
  const text = NOTE + (path.basename(file).startsWith('route.') ? ROUTES.app : ROUTES.pages);
  if (existsSync(file) && readFileSync(file, 'utf8') === text) return;
  const ignoreFile = path.join(path.dirname(file), '.gitignore');
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, text);
    if (!existsSync(ignoreFile)) writeFileSync(ignoreFile, `/${path.basename(file)}\n/.gitignore\n`);
  } catch (cause) {
    cannot(`write ${file}`)(cause);
  }
}

interface Rewrite {
  source: string;
  destination: string;
}

type Rewrites = Rewrite[] | Partial<Record<'beforeFiles' | 'afterFiles' | 'fallback', Rewrite[]>>;

export type GetRewrites = () => Rewrites | Promise<Rewrites>;

/** Leads the handler's other paths to its one route, unless the site has something of its own there. */
export const withHandlerRewrites = (getOwn?: GetRewrites) => async (): Promise<Rewrites> => {
  const own = (await getOwn?.()) ?? [];
  const { beforeFiles = [], afterFiles = [], fallback = [] } = Array.isArray(own) ? { afterFiles: own } : own;
  const routes = ['info', 'config'].map((route) => ({
    source: `/api/${route}`,
    destination: `/api/img?route=${route}`,
  }));
  const clean = { source: '/img/:args/:src(.+)', destination: '/api/img' };
  return { beforeFiles, afterFiles: [...afterFiles, ...routes], fallback: [...fallback, clean] };
};
