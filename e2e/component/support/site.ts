import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { scratchFolder } from '../../support/server';
import { listen } from './listen';

const SERVER = `
  import { renderToString } from 'react-dom/server';
  export const render = (props) => renderToString(app(props));`;

const BROWSER = `
  import { createRoot, hydrateRoot } from 'react-dom/client';
  const box = document.querySelector('#box');
  const given = { ref: (img) => (window.referred = img), onLoad: () => (window.loaded = true) };
  const first = window.props && app({ ...window.props, ...given });
  const root = box.firstChild ? hydrateRoot(box, first) : createRoot(box);
  if (!box.firstChild) root.render(first);
  window.render = (props) => root.render(props && app(props));
  window.hydrate = (element, props) => hydrateRoot(element, app(props));`;

/** A site on an origin of its own that renders the component on its server, with React's development checks. */
export async function startSite({ folder = path.resolve(), entry = './lib/entries/react' } = {}) {
  const scratch = scratchFolder();
  const app = `
    import { createElement, StrictMode } from 'react';
    import { CropUpImage } from '${entry}';
    const app = (props) => createElement(StrictMode, null, createElement(CropUpImage, props));`;
  const bundle = (code, options) =>
    build({ stdin: { contents: app + code, resolveDir: folder }, bundle: true, ...options });
  const outfile = path.join(scratch, 'server.cjs');
  await bundle(SERVER, { platform: 'node', outfile });
  const [script] = (await bundle(BROWSER, { write: false })).outputFiles;
  const { render } = createRequire(import.meta.url)(outfile);
  rmSync(scratch, { recursive: true });

  const files = [script.text];
  const server = await listen((request, response) => {
    const index = Number(request.url.slice(1));
    response.writeHead(200, { 'Content-Type': `text/${index === 0 ? 'javascript' : 'html'}; charset=utf-8` });
    response.end(files[index]);
  });

  /** The URL of a page with `content` in a box of some size, and text below it that would show any shift. */
  function pageWith(content, { width, height = undefined, top = 0, tail = '' }) {
    const style = `width:${width}px;${height ? `height:${height}px;` : ''}margin-top:${top}px`;
    files.push(
      `<!doctype html><body style="margin:0"><div id="box" style="${style}">${content}</div><p>Below</p>${tail}`,
    );
    return `${server.url}/${files.length - 1}`;
  }

  // React puts the preload of a priority picture first. It belongs in the head.
  const htmlFor = (props) => render(props).replace(/^<link [^>]*>/, '');

  return {
    ...server,
    pageWith,
    htmlFor,
    componentPage(props, { inBrowserOnly = false, ...box }) {
      const tail = `<script>props = ${JSON.stringify(props).replaceAll('<', '\\u003c')}</script><script src="/0"></script>`;
      return pageWith(inBrowserOnly ? '' : htmlFor(props), { ...box, tail });
    },
  };
}
