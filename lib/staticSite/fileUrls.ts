import { CROPS_FOLDER, FLUID_WIDTHS, nameAsQuery } from '../crop/fileUrl';
import { decodeLeniently } from './SiteAddress';
import type { UrlWant } from './wants';

/** Next.js may cut a page's data in the middle of a URL, to go on in the next script. Its .txt file has it whole. */
const IN_TEXT = new RegExp(`${CROPS_FOLDER}/[\\w.~%/-]+(?![\\w.~%/-]|"\\]\\))`, 'g');
const FILE_URL = /^[^/]+\/(args_[^/]+)\/(.+)\.(\w+)$/s;

/** Any file that can hold a URL. */
export const isText = (name: string): boolean =>
  /\.(html?|css|m?js|json|txt|xml|rsc|webmanifest)$/i.test(name);

/** The files of CropUp's that a text names, by their paths in the site. */
export const cropsNamedIn = (text: string): { name: string; at: number }[] =>
  [...text.matchAll(IN_TEXT)].map(({ 0: url, index }) => ({ name: decodeLeniently(url), at: index }));

/** What a component means by a file's name, under `withCropUp` in a site that is exported. */
export function wantsOfFile(file: string): UrlWant[] {
  // Only the browser knows which width a fluid box needs.
  const isFluid = /^[^/]+\/args_\d+x-_[^/]*_fluid_1\//.test(file);
  const files = isFluid ? FLUID_WIDTHS.map((width) => file.replace(/args_\d+/, `args_${width}`)) : [file];
  return files.flatMap((each) => wantOfFile(each) ?? []);
}

function wantOfFile(file: string): UrlWant | undefined {
  const [, parameters, src, extension] = FILE_URL.exec(file) ?? [];
  if (!parameters || !src || !extension) return undefined;
  const query = nameAsQuery(parameters);
  query.set('src', src);
  // Left open, so that a graphic can be lossless.
  if (extension !== 'webp') query.set('format', extension);
  return { kind: 'url', src, query: `${query}`, accepted: { webp: true }, file };
}
