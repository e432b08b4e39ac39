import { cropUpUrl, tryGetImage } from 'cropup-react';

const SIZE = { width: 1200, height: 630 };

/** An Open Graph picture. With the record its URL changes after an edit, so social networks fetch it again. */
export async function shareImage(src: string) {
  const image = await tryGetImage(src);
  return { url: cropUpUrl(image ?? src, { ...SIZE, zoom: true, format: 'jpeg' }), alt: image?.alt, ...SIZE };
}
