import { useEffect, useState } from 'react';
import type { Size } from '@/lib/crop';

/** A picture's size as the browser shows it, and so upright. Nothing while it loads. */
export function useNaturalSize(src: string): Size | 'failed' | undefined {
  const [found, setFound] = useState<{ src: string; size: Size | 'failed' }>();

  useEffect(() => {
    const image = new Image();
    image.onload = image.onerror = () => {
      const { naturalWidth: width, naturalHeight: height } = image;
      setFound({ src, size: width && height ? { width, height } : 'failed' });
    };
    image.src = src;
    return () => void (image.onload = image.onerror = null);
  }, [src]);

  return found?.src === src ? found.size : undefined;
}
