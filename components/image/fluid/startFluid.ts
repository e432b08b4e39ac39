import type { PublicConfig, PublicRecord } from '../../../lib/crop/record';
import { cropOf } from '../knownPicture';
import { apiUrl, infoUrl, setupAt } from '../site';
import type { Fluid } from './download';
import type { FirstPicture } from './firstPicture';
import { followBox } from './followBox';

async function fetchRecord({ path, image, options }: Fluid): Promise<Fluid['image']> {
  const ask = async <Answer>(url: string) => (await (await fetch(url)).json()) as Answer;
  const [record, config] = await Promise.all([
    image ?? ask<PublicRecord>(infoUrl(path, options)),
    setupAt(options)?.config ?? ask<PublicConfig>(apiUrl('config', options.baseUrl)),
  ]);
  // An error's JSON has no `width`, which tells it from a record.
  return record.width ? { ...record, config } : null;
}

/** Fetches what is missing of the record and the server's settings, then follows the box. Gives the function that stops it. */
export function startFluid(box: HTMLElement, img: HTMLImageElement, given: Fluid, first: FirstPicture) {
  const { args, src } = first;
  const stop = new AbortController();

  function follow(image: Fluid['image']): void {
    const fluid = { ...given, image };
    if (stop.signal.aborted) return;
    img.style.content = '';
    if (args && cropOf(fluid, args)) followBox(box, img, fluid, first, stop.signal);
    // The server's own answer then shows the fallback, or raises `error` as any broken picture does.
    else if (img.getAttribute('src') !== src) img.src = src;
  }

  if (given.image?.config) follow(given.image);
  else void fetchRecord(given).then(follow, () => follow(given.image));
  return () => stop.abort();
}
