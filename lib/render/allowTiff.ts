import sharp from 'sharp';

/**
 * In a site that mounts CropUp, the first request to `next/image` blocks most of libvips's loaders for the whole
 * process. Of those CropUp needs TIFF's, for such files and for what its own decoders write.
 */
export const allowTiff = (): void => sharp.unblock({ operation: ['VipsForeignLoadTiff'] });
