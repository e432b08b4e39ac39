import type { ReactNode } from 'react';
import { ClientImage } from '../../components/nextImage/ClientImage';
import type { ImageProps } from '../../components/nextImage/types';

export { getImageProps } from '../../components/nextImage/imageProps';
export type {
  ImageLoader,
  ImageLoaderProps,
  ImageProps,
  StaticImageData,
} from '../../components/nextImage/types';

/** In place of next/image: the same props and layout, framed as the editor marked the picture. */
const Image = ClientImage as (props: ImageProps) => ReactNode;

export default Image;
