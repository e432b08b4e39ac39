'use client';

import { forwardRef, useImperativeHandle, useState, type ImgHTMLAttributes } from 'react';

/** Holds `sizes` at the file that is shown. It gives a function that undoes that. */
function pinSizes(img: HTMLImageElement): () => void {
  const parent = img.parentElement;
  const all =
    parent?.localName === 'picture' ? [...parent.querySelectorAll<HTMLImageElement>('[sizes]')] : [img];
  const given = all.map(({ sizes }) => sizes);
  const [, width] =
    all
      .flatMap(({ srcset }) => srcset.split(', ').map((candidate) => candidate.split(' ')))
      .find(([url]) => new URL(url!, img.baseURI).href === img.currentSrc) ?? [];
  const pinned = `${Math.floor(parseInt(width ?? '') / devicePixelRatio)}px`;
  if (width && img.sizes.startsWith('auto')) for (const each of all) each.sizes = pinned;
  return () => all.forEach((each, at) => each.sizes === pinned && (each.sizes = given[at]!));
}

/** React lets go of a ref just before it removes or hides the element, and takes it again when it shows it. */
function watchLeaving() {
  let undo: (() => void) | undefined;
  const watch = {
    img: undefined as HTMLImageElement | undefined,
    ref(img: HTMLImageElement | null) {
      undo?.();
      watch.img = img ?? watch.img;
      undo = img ? undefined : pinSizes(watch.img!);
    },
  };
  return watch;
}

/**
 * An `<img>` that may have `sizes="auto"`. Once such a picture has no box, Chromium fetches it again as wide as the
 * window, which would happen to every picture of a page that a visitor leaves.
 */
export const AutoSizedImg = forwardRef<HTMLImageElement, ImgHTMLAttributes<HTMLImageElement>>(
  function AutoSizedImg(props, ref) {
    const [watch] = useState(watchLeaving);
    useImperativeHandle(ref, () => watch.img!, [watch]);
    return <img ref={watch.ref} {...props} />;
  },
);
