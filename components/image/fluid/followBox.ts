import type { CropArgs } from '../../../lib/crop/types';
import { DENSITIES } from '../../../lib/crop/url';
import { cropOf, urlOf } from '../source';
import { argsForBox, type Fluid } from './download';
import { boxFill, looseFit, placement } from './placement';

const SETTLE_MS = 200;

/**
 * Keeps `img` cropped to `box`, and sharp, until `signal` aborts. `fluid` has its record. `shown` are the args
 * of the picture that `img` has been given, if that one can be cropped here.
 */
export function followBox(
  box: HTMLElement,
  img: HTMLImageElement,
  fluid: Fluid,
  signal: AbortSignal,
  shown?: CropArgs,
): void {
  const scaleOf = (args: CropArgs, dpr?: number) => cropOf(fluid, args, dpr)!.scale;
  let shownScale = shown ? scaleOf(shown) : 0;
  let orderedScale = shownScale;
  let orderedUrl = '';
  let shownFill: string | undefined;
  let settling: ReturnType<typeof setTimeout> | undefined;

  async function load(args: CropArgs, dpr: number): Promise<void> {
    const url = urlOf(fluid, args, dpr);
    if (url === orderedUrl) return;
    orderedUrl = url;
    orderedScale = scaleOf(args, dpr);
    // An empty `img` takes the URL as it is, which leaves lazy loading to the browser.
    const isReady = !img.naturalWidth || (await preload(img, url));
    if (url !== orderedUrl || signal.aborted) return;
    if (isReady) {
      img.src = url;
      Object.assign(img.style, looseFit(fluid, args));
      shown = args;
      shownScale = orderedScale;
      if (fluid.upscaleStep) update();
    } else {
      // What is showing stays, and the next resize tries again.
      orderedScale = shownScale;
      orderedUrl = '';
    }
  }

  function update(): void {
    const size = { width: box.clientWidth, height: box.clientHeight };
    if (!size.width || !size.height) return;
    if (shown && (fluid.upscaleStep || fluid.args)) Object.assign(img.style, placement(fluid, shown, size));
    const fill = boxFill(fluid, shown ?? size, size);
    if (fill !== shownFill) box.style.background = (shownFill = fill) ?? '';
    if (fluid.args) return;

    const dpr = DENSITIES.find((density) => density >= devicePixelRatio - 0.1) ?? 4;
    const args = argsForBox(fluid, size, dpr);
    if (!fluid.upscaleStep) {
      clearTimeout(settling);
      settling = setTimeout(load, settling ? SETTLE_MS : 0, args, dpr);
    } else if (Math.min(scaleOf(size, dpr), scaleOf(args, dpr)) > orderedScale + 1e-6) void load(args, dpr);
  }

  const observer = new ResizeObserver(update);
  observer.observe(box);
  // Zooming changes the density, and can leave the box as it is.
  addEventListener('resize', update, { signal });
  signal.onabort = () => {
    observer.disconnect();
    clearTimeout(settling);
    if (shownFill) box.style.background = '';
  };
}

/** A clone asks with the same `crossorigin` and `referrerpolicy`, so the swap costs no second request. */
async function preload(img: HTMLImageElement, url: string): Promise<boolean> {
  const next = img.cloneNode() as HTMLImageElement;
  next.loading = 'eager';
  next.src = url;
  // Browsers also refuse to decode ahead when a sound picture is very large.
  await next.decode().catch(() => {});
  return next.naturalWidth > 0;
}
