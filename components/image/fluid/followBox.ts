import { FLOAT_NOISE } from '../../../lib/crop/keepWhole';
import { contains, intersection, pixelsOf, wholeOf } from '../../../lib/crop/rect';
import type { Size } from '../../../lib/crop/types';
import { DENSITIES } from '../../../lib/crop/url';
import { placeholder } from '../placeholder';
import { cropOf } from '../knownPicture';
import { densityFor, downloadFor, firstBudget, type Download, type Fluid } from './download';
import { PREVIEW, type FirstPicture } from './firstPicture';
import { boxFill, looseFit, placement } from './placement';

const SETTLE_MS = 200;

/** Keeps `img` cropped to `box`, and sharp, until `signal` aborts. `fluid` has its record. */
export function followBox(
  box: HTMLElement,
  img: HTMLImageElement,
  fluid: Fluid,
  { args = {}, guesses }: FirstPicture,
  signal: AbortSignal,
): void {
  const hasPlaceholder = Boolean(placeholder(fluid));
  const spent = img.src && !guesses ? pixelsOf(PREVIEW) : 0;
  let shown: Download | undefined;
  let ordered: Download | undefined;
  let shownFill: string | undefined;
  let settling: ReturnType<typeof setTimeout> | undefined;

  async function load(download: Download): Promise<void> {
    if (download.url === ordered?.url) return;
    ordered = download;
    // An empty `img` takes the URL as it is, which leaves lazy loading to the browser.
    const isReady = !img.naturalWidth || (await preload(img, download.url));
    if (download !== ordered || signal.aborted) return;
    if (isReady) {
      setSrc(img, download.url);
      if (!fluid.upscaleStep) Object.assign(img.style, looseFit(fluid, download.args));
      shown = download;
    }
    // After a failure what is showing stays, and the next resize tries again.
    ordered = shown;
    draw();
  }

  function draw(): Size | undefined {
    const size = { width: box.clientWidth, height: box.clientHeight };
    if (!size.width || !size.height) return;
    // A server that knows other edits than this page sends the whole picture in place of the part.
    const part = shown && !holdsOtherThan(img, shown.output) ? shown.window : undefined;
    // The placeholder fills in until the next part has loaded, so the framing does not jump.
    const isBridged = hasPlaceholder && ordered !== shown;
    if (fluid.args || (fluid.upscaleStep && shown))
      Object.assign(img.style, placement(fluid, args, size, part, isBridged));
    const fill = boxFill(fluid, args, size);
    if (fill !== shownFill) box.style.background = (shownFill = fill) ?? '';
    return size;
  }

  function update(): void {
    const size = draw();
    if (!size || fluid.args) return;
    const dpr = densityFor(devicePixelRatio);
    // Most boxes are never resized. One that was is likely to be again, so it is worth downloading whole steps.
    const budget = shown && img.naturalWidth ? Infinity : firstBudget(size, devicePixelRatio) - spent;
    const wanted = downloadFor(fluid, size, dpr, budget);
    if (!fluid.upscaleStep) {
      clearTimeout(settling);
      settling = setTimeout(load, settling ? SETTLE_MS : 0, wanted);
      return;
    }
    const needed = cropOf(fluid, size, dpr)!;
    const serves = (download?: Download) =>
      download &&
      contains(download.window, intersection(needed.window, wholeOf(fluid.image!)), FLOAT_NOISE) &&
      download.scale > Math.min(needed.scale, wanted.scale) - FLOAT_NOISE;
    // `currentSrc` does not tell which candidate the browser chose until its first bytes arrive.
    const guessed = (guesses ?? []).filter(({ url }, at) =>
      img.currentSrc ? img.currentSrc.endsWith(url) : DENSITIES[at]! <= dpr,
    );
    void load([ordered, shown, ...guessed].find(serves) ?? wanted);
    draw();
  }

  const observer = new ResizeObserver(update);
  observer.observe(box);
  // Zooming changes the density, and can leave the box as it is.
  addEventListener('resize', update, { signal });
  img.addEventListener('load', draw, { signal });
  signal.onabort = () => {
    observer.disconnect();
    clearTimeout(settling);
    if (shownFill) box.style.background = '';
  };
}

const holdsOtherThan = (img: HTMLImageElement, { width, height }: Size) =>
  img.complete && img.naturalWidth && (img.naturalWidth !== width || img.naturalHeight !== height);

function setSrc(img: HTMLImageElement, url: string): void {
  img.src = url;
  // Without a density of its own, Chromium would go on dividing `naturalWidth` by that of an earlier `srcset`.
  img.srcset = `${url} 1x`;
}

/** A clone asks with the same `crossorigin` and `referrerpolicy`, so the swap costs no second request. */
async function preload(img: HTMLImageElement, url: string): Promise<boolean> {
  const next = img.cloneNode() as HTMLImageElement;
  next.loading = 'eager';
  setSrc(next, url);
  // Browsers also reject `decode()` for a valid picture that is very large.
  await next.decode().catch(() => {});
  return next.naturalWidth > 0;
}
