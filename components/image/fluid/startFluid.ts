import type { PublicConfig, PublicRecord } from '../../../lib/crop/record';
import { queryString } from '../../../lib/crop/url';
import { apiUrl, cropOf } from '../source';
import type { Fluid } from './download';
import type { FirstPicture } from './firstPicture';
import { followBox } from './followBox';

async function fetchRecord({ path, options }: Fluid): Promise<Fluid['image']> {
  const [image, config] = (await Promise.all(
    [`info?${queryString({ src: path, grant: options.grant })}`, 'config'].map(async (route) =>
      (await fetch(apiUrl(route, options.baseUrl))).json(),
    ),
  )) as [PublicRecord, PublicConfig];
  // An error has no width.
  return image.width ? { ...image, config } : null;
}

/** Fetches the record if there is none, then follows the box. Gives the function that stops it. */
export function startFluid(box: HTMLElement, img: HTMLImageElement, given: Fluid, first: FirstPicture) {
  const [args, { src }] = first;
  const stop = new AbortController();

  function follow(image: Fluid['image']): void {
    const fluid = { ...given, image };
    if (stop.signal.aborted) return;
    if (args && cropOf(fluid, args)) {
      // Without a record, the first picture was cropped by the server for a guessed shape.
      const hasFirst = given.args || (given.image && img.getAttribute('src') === src);
      followBox(box, img, fluid, stop.signal, hasFirst ? args : undefined);
    } else {
      // The server's own answer then shows the fallback, or raises `error` as any broken picture does.
      img.src ||= src;
    }
  }

  if (given.image) follow(given.image);
  else void fetchRecord(given).then(follow, () => follow(null));
  return () => stop.abort();
}
