const LONGEST_NAME_BYTES = 200;
const UNSAFE = /[<>:"|?*]|[. ]$/g;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A library path as one that Windows, macOS and Linux can all hold. The manifest has the real one. */
export const portablePath = (path: string): string => path.split('/').map(portableName).join('/');

function portableName(given: string): string {
  const name = given.replace(UNSAFE, '_').replace(DEVICE, '_$&');
  if (Buffer.byteLength(name) <= LONGEST_NAME_BYTES) return name;
  const extension = /\.\w{1,5}$/.exec(name)?.[0] ?? '';
  // A character has at most four bytes.
  return `${[...name].slice(0, LONGEST_NAME_BYTES / 4 - 2).join('')}_${extension}`;
}
