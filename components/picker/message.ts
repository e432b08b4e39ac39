import type { ImageRecord, PublicConfig } from '../../lib/crop/record';

/** A picture's record with its server's settings, fit for the `image` prop of `<CropUpImage>`. */
export interface PickedImage extends ImageRecord {
  config: PublicConfig;
}

export const PICKED = 'cropup:picked';

/** The one message between the two windows. */
export interface PickedMessage {
  type: typeof PICKED;
  image: PickedImage;
}
