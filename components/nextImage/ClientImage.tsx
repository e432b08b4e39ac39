'use client';

import { forwardRef, useEffect, useImperativeHandle, useRef, useState, type SyntheticEvent } from 'react';
import { AutoSizedImg } from '../image/AutoSizedImg';
import type { CropUpRecord } from '../image/knownPicture';
import { infoUrl } from '../image/site';
import { framingOf } from './framing';
import { imageProps } from './imageProps';
import { followsFocus } from './imageStyle';
import { sourceOf } from './source';
import type { Framing, ImageProps } from './types';

/** What has become of one `src`. */
interface Progress {
  src: string;
  /** CropUp did not deliver it, so the site's own file is tried. */
  isRefused?: boolean;
  end?: 'load' | 'error';
  objectPosition?: string;
}

const records = new Map<string, Promise<CropUpRecord | undefined>>();

function fetchRecord(url: string): Promise<CropUpRecord | undefined> {
  const read = async () => {
    const response = await fetch(url);
    return response.ok ? ((await response.json()) as CropUpRecord) : undefined;
  };
  // Without its record the picture stays in the middle of its box.
  if (!records.has(url))
    records.set(
      url,
      read().catch(() => undefined),
    );
  return records.get(url)!;
}

/** Its HTML is whole without a script, which only clears the placeholder, reports, and fetches what a server has not told. */
export const ClientImage = forwardRef<HTMLImageElement, ImageProps & { framing?: Framing | null }>(
  function Image({ framing: given, ...props }, ref) {
    const img = useRef<HTMLImageElement>(null);
    const source = sourceOf(props, given);
    const { src, path, baseUrl } = source;
    const [noted, setNoted] = useState<Progress>({ src });
    const { isRefused, end, objectPosition } = noted.src === src ? noted : ({} as Progress);
    const note = (news: Partial<Progress>) =>
      setNoted((was) => ({ ...(was.src === src && was), src, ...news }));
    const framing = isRefused ? null : given === undefined ? { objectPosition } : given;
    const attributes = imageProps(props, { framing, hasEnded: end !== undefined });

    useImperativeHandle(ref, () => img.current!, []);
    // React misses the events of a picture that has ended before the page is hydrated.
    const reported = useRef<string>(undefined);
    useEffect(() => {
      const element = img.current!;
      if (element.complete && element.currentSrc && reported.current !== element.currentSrc)
        element.dispatchEvent(new Event(element.naturalWidth ? 'load' : 'error'));
    }, []);

    const needsFocus = given === undefined && source.isFill && !source.imported && followsFocus(props);
    const recordUrl = needsFocus && path !== undefined ? infoUrl(path, { baseUrl }) : undefined;
    useEffect(() => {
      let isCurrent = true;
      if (recordUrl)
        void fetchRecord(recordUrl).then((record) => {
          if (record && isCurrent) note({ objectPosition: framingOf(record, props, source).objectPosition });
        });
      return () => void (isCurrent = false);
      // eslint-disable-next-line react-hooks/exhaustive-deps -- the position depends on nothing else
    }, [recordUrl, props.alias]);

    function onLoad(event: SyntheticEvent<HTMLImageElement>) {
      const element = event.currentTarget;
      if (reported.current === element.currentSrc) return;
      reported.current = element.currentSrc;
      if (props.placeholder && props.placeholder !== 'empty') note({ end: 'load' });
      props.onLoad?.(event);
      props.onLoadingComplete?.(element);
    }

    function onError(event: SyntheticEvent<HTMLImageElement>) {
      if (framing !== null && path !== undefined && src.startsWith('/')) return note({ isRefused: true });
      note({ end: 'error' });
      props.onError?.(event);
    }

    // The alt text of a broken picture has to show.
    const style = end === 'error' ? { ...attributes.style, color: props.style?.color } : attributes.style;
    return (
      <AutoSizedImg
        ref={img}
        data-nimg={source.isFill ? 'fill' : '1'}
        {...attributes}
        {...{ style, onLoad, onError }}
      />
    );
  },
);
