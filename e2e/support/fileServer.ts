import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { listen } from '../component/support/listen';

const TYPES = {
  ...{ '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript', '.txt': 'text/plain' },
  ...{ '.json': 'application/json', '.svg': 'image/svg+xml', '.jpg': 'image/jpeg', '.png': 'image/png' },
  ...{ '.webp': 'image/webp', '.avif': 'image/avif', '.gif': 'image/gif' },
};

/** Serves a folder as a plain host does, under `subPath`. It reads no header and no query. */
export function serveFiles(folder, subPath = '/') {
  return listen((request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const name = path.join(folder, decodeURIComponent(pathname.slice(subPath.length)));
    const file = [name, `${name}.html`, path.join(name, 'index.html')].find(
      (each) => existsSync(each) && statSync(each).isFile(),
    );
    if (!file || !pathname.startsWith(subPath)) return void response.writeHead(404).end();
    const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type }).end(readFileSync(file));
  });
}
