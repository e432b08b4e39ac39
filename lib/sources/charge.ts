/** Runs before a request makes CropUp fetch from an origin, and may refuse. */
export type Charge = () => Promise<void>;

/** For editors, commands and a site's own code. */
export const FREE_OF_CHARGE: Charge = async () => {};
