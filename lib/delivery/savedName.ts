import { nameOf } from '../support/picturePaths';

/** Not the `.2` of "Plan 1.2". */
const EXTENSION = /\.[a-z][a-z\d]{1,4}$/i;

/** A picture's own name, with the extension of the bytes that are sent. */
export function savedName(path: string, contentType: string, suffix = ''): string {
  const name = nameOf(path).replace(EXTENSION, '');
  return `${name || 'picture'}${suffix}.${contentType.replace(/^\w+\//, '').replace('jpeg', 'jpg')}`;
}
