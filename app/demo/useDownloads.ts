import { useEffect, useState, type RefObject } from 'react';

/** The args of each picture that has been shown inside an element. */
export function useDownloads(container: RefObject<HTMLElement | null>): string[] {
  const [urls, setUrls] = useState<string[]>([]);

  useEffect(() => {
    const element = container.current;
    function note() {
      const img = (element?.querySelector('cropup-image')?.shadowRoot ?? element)?.querySelector('img');
      const url = img?.naturalWidth && img.currentSrc;
      if (url) setUrls((known) => (known.includes(url) ? known : [...known, url]));
    }
    note();
    // `load` does not bubble.
    element?.addEventListener('load', note, true);
    return () => element?.removeEventListener('load', note, true);
  }, [container]);

  return urls.map((url) => new URL(url).searchParams.get('args') ?? '');
}
