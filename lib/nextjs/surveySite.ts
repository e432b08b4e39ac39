import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';

/** The ending of the route that `withCropUp` writes. Next.js sees it only while the config lists it. */
export const OWN_EXTENSION = 'cropup.mjs';

const NOT_SOURCE = /^(\..*|node_modules|public|out|dist|build|coverage)$/;
const SOURCE = /\.([cm]?[jt]sx?|mdx)$/;
const IMPORT = /['"]cropup(?:-react)?\/(server|handler|image)['"]/g;
/** A route that can answer /api/img. */
const PICTURE_ROUTE = /^(src\/)?(app|pages)\/(\([^/]*\)\/)*api\/(img|\[+[^/]*\])(\/route)?\.\w+$/;

export interface Survey {
  /** The entries of CropUp that the site imports, of those that tell how it runs. */
  imports: Set<string>;
  hasPictureRoute: boolean;
  /** Where a route of CropUp's own would go. */
  routeFile: string;
}

/** What a site's source says of how it uses CropUp. */
export function surveySite(): Survey {
  const imports = new Set<string>();
  let hasPictureRoute = false;
  for (const file of sourceFiles('')) {
    hasPictureRoute ||= PICTURE_ROUTE.test(file);
    for (const [, entry = ''] of readFileSync(file, 'utf8').matchAll(IMPORT)) imports.add(entry);
  }
  const router = ['app', 'src/app', 'pages', 'src/pages'].find(existsSync) ?? 'app';
  const routeFile = `${router}/api/img${router.endsWith('app') ? '/route' : ''}.${OWN_EXTENSION}`;
  return { imports, hasPictureRoute, routeFile };
}

function* sourceFiles(folder: string): Generator<string> {
  for (const entry of readdirSync(folder || '.', { withFileTypes: true })) {
    const name = path.posix.join(folder, entry.name);
    // Deeper down, a folder of such a name may be a route.
    const isLeftOut = folder
      ? entry.name === 'node_modules' || entry.name.startsWith('.')
      : NOT_SOURCE.test(name);
    if (entry.isDirectory() && !isLeftOut) yield* sourceFiles(name);
    else if (entry.isFile() && SOURCE.test(name) && !name.endsWith(OWN_EXTENSION)) yield name;
  }
}
