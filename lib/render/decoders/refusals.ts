import { CropUpError } from '../../support/errors';

const EXPORT_IT = 'Export it as JPEG, PNG or TIFF, and upload that.';

/** For a valid file of a kind that cannot be decoded. */
export const unsupported = (kind: string, advice = EXPORT_IT): CropUpError =>
  new CropUpError('unsupported_format', `The file is ${kind}, which CropUp does not read. ${advice}`);

export const cameraRaw = (): CropUpError =>
  unsupported('a camera raw file', 'Develop it in a photo program, and upload a JPEG or TIFF.');

/** The notice for a file that is in the library, and would be refused now. */
export const partlyShown = ({ message }: Error): string =>
  `This may be only a preview, or look wrong. ${message}`;
