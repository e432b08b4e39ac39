/** What cameras and programs write where nobody has written a caption. Photo editors copy it to XMP and IPTC. */
const CAPTION_FILLERS = [
  /^[A-Z][A-Z ]{0,30} (DIGITAL (STILL )?CAMERA|Digital (Still )?Camera|DSC|CSC|CAMERA PICTURES)$/,
  /^(digital (still )?camera|default|null|untitled|exif_jpeg_\w+|image ?description)$/i,
  /^DCIM[\\/]/,
  /^<[^<>]*(samsung|kenox|digimax)[^<>]*>$/i,
  /^(created with gimp$|lead technologies inc|processed with vsco)/i,
  // Huawei's shooting modes.
  /^(cof|dav|sdr|mde|ptr|btr|bty|rbt|r?hdr|hdrpl|nor|oznor)$/,
  // Scientific programs keep a TIFF's layout there.
  /^(ImageJ=|\{"|<\?xml)/,
];

const NOBODY = /^(unknown|none|null|n\/a|picasa)$/i;

export const isBlank = (text: string): boolean => !/[^\s\p{P}\ufffd]/u.test(text);

export const namesNobody = (text: string): boolean => NOBODY.test(text);

export const isCaptionFiller = (text: string, camera: string[]): boolean =>
  CAPTION_FILLERS.some((filler) => filler.test(text)) ||
  [...camera, camera.join(' ')].some((name) => name.toLowerCase() === text.toLowerCase());
