export { getImageProps } from '../../components/nextImage/imageProps';
export { ServerImage as default } from '../../components/nextImage/ServerImage';
