import { CropUpImage, tryGetImage, type CropUpImageProps } from 'cropup-react';

/** Asking for the record ties the page to the picture's webhook. While CropUp is down, the page does without. */
export async function Picture(props: CropUpImageProps & { src: string }) {
  return <CropUpImage {...props} image={await tryGetImage(props.src)} />;
}
