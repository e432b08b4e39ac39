import { build } from 'esbuild';
import { listen } from './listen';

const app = (entry) => `
  import { createElement as h, StrictMode, useState } from 'react';
  import { createRoot } from 'react-dom/client';
  import { FocusEditor } from '${entry.script}';
  import '${entry.styles}';
  function Field({ isLocked, ...props }) {
    const [value, setValue] = useState(props.value);
    Object.assign(window, { value, setValue });
    return h(FocusEditor, { src: '/picture', ...props, value, onChange: isLocked ? () => {} : setValue });
  }
  const root = createRoot(document.querySelector('form'));
  window.show = (props) => root.render(h(StrictMode, null, h(Field, props)));`;

const PAGE = `<!doctype html><html lang="en"><title>CMS</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/app.css">
  <main><h1>Article</h1><input aria-label="Title" autofocus><form onsubmit="window.isSubmitted = true; return false"></form></main>
  <script src="/app.js"></script>`;

/** A CMS's page with `<FocusEditor>` in its form, and no CropUp server. `show(props)` renders it. */
export async function startFocusSite(folder, entry, picture, nodePaths = []) {
  const { outputFiles } = await build({
    stdin: { contents: app(entry), resolveDir: folder },
    bundle: true,
    write: false,
    outfile: 'app.js',
    nodePaths,
  });
  const [script, styles] = outputFiles.map(({ text }) => text);
  const files = {
    '/': ['text/html', PAGE],
    '/app.js': ['text/javascript', script],
    '/app.css': ['text/css', styles],
    '/picture': ['image/jpeg', picture],
  };
  return listen(({ url }, response) => {
    const [type, body] = files[url] ?? [];
    response.writeHead(body ? 200 : 404, { 'Content-Type': type ?? 'text/plain' }).end(body);
  });
}
