export const SIDECAR_SUFFIX = '.crop.json';

export const MANIFEST = 'cropup-export.jsonl';
/** The manifest's name until the last picture is written. */
export const UNFINISHED_MANIFEST = `${MANIFEST}.unfinished`;

const HIDDEN = /^(\.|(__MACOSX|@eaDir|Thumbs\.db|desktop\.ini)$)/i;
const PICTURE_NAME =
  /\.(jpe?g|jfif|png|webp|avif|gif|hei[cf]|bmp|tiff?|pdf|svgz?|jxl|jp2|eps|ico|cr[23w]|raf|orf|rw2)$/i;

export const NOT_UTF_8 = 'Its name is not UTF-8. Rename it, or convert the folder with convmv.';

/** Whether a file, or a folder that it lies in, is hidden or belongs to the system. */
export const isHidden = (path: string): boolean => path.split('/').some((name) => HIDDEN.test(name));

export const isSidecar = (name: string): boolean => name.toLowerCase().endsWith(SIDECAR_SUFFIX);

export const isNamedLikeAPicture = (name: string): boolean => PICTURE_NAME.test(name);

/** Macs and Windows write an accent in different ways, and a URL may have been made on either. */
export const spellingsOf = (name: string): string[] => [
  ...new Set([name, name.normalize('NFC'), name.normalize('NFD')]),
];
