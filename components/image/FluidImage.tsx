'use client';

import { forwardRef, useEffect, useImperativeHandle, useRef, useState, useSyncExternalStore } from 'react';
import { checkBox } from './checkProps';
import type { Fluid } from './fluid/download';
import { firstPicture, firstStyle } from './fluid/firstPicture';
import { startFluid } from './fluid/startFluid';
import type { Shape } from './knownPicture';
import type { ImgAttributes } from './types';

interface Props extends ImgAttributes, Pick<Shape, 'width' | 'height'> {
  fluid: Fluid;
}

/** Used until there is a real `src`. Without one, browsers draw the alt text and a broken picture. */
const BLANK = 'linear-gradient(#0000,#0000)';

const subscribeToNothing = () => () => {};
const inPixels = (length: unknown) => +`${length}`.replace('px', '');

/** React renders the `<img>` once, and `startFluid` moves and swaps it from then on. Another `fluid` needs another key. */
export const FluidImage = forwardRef<HTMLImageElement, Props>(function FluidImage(
  { fluid, width, height, className, style, ...attributes },
  ref,
) {
  const img = useRef<HTMLImageElement>(null);
  const isServerHtml = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  const [{ initial, unscripted, start }] = useState(() => {
    const first = firstPicture(
      fluid,
      width ?? inPixels(style?.width),
      height ?? inPixels(style?.height),
      attributes.loading === 'eager',
    );
    const look = firstStyle(fluid, first);
    // In a browser the box is measured at once, which beats a guess.
    const early = (isServerHtml || fluid.args) && first.early;
    return {
      initial: { ...early, style: early ? look : { ...look, content: BLANK } },
      unscripted: first.src !== first.early?.src && (
        <noscript>
          <img
            {...attributes}
            id={undefined}
            src={first.src}
            aria-hidden
            style={{ ...look, background: undefined }}
          />
        </noscript>
      ),
      start: (element: HTMLImageElement) => startFluid(element.parentElement!, element, fluid, first),
    };
  });

  useImperativeHandle(ref, () => img.current!, []);
  useEffect(() => {
    if (process.env.NODE_ENV !== 'production') checkBox(img.current!.parentElement!, fluid.path);
    return start(img.current!);
  }, [start, fluid.path]);

  // `contain` clips the picture and anchors it, and leaves `position` to the site.
  return (
    <div className={className} style={{ contain: 'paint', ...style }}>
      <img ref={img} {...attributes} {...initial} />
      {isServerHtml && unscripted}
    </div>
  );
});
