import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

/** One request to the route handler, in a process whose folder and environment are another application's. `after` is more of its code. */
export async function askMounted(route, { folder, env, after = '', withContent = false }) {
  const script = `const { webHandler } = await import(${JSON.stringify(pathToFileURL(path.resolve('dist/node/runtime.js')))});
    const response = await webHandler(new Request('http://localhost${route}'));
    const isJson = response.headers.get('content-type')?.includes('json');
    console.log('status', response.status);
    if (${withContent}) console.log(isJson ? await response.text() : 'rendition ' + response.headers.get('x-rendition'));
    ${after};
    process.exit();`;
  const child = spawn(process.execPath, ['--input-type=module', '-e', script], { cwd: folder, env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  await once(child, 'close');
  return output;
}
