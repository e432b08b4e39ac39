import { formatArgs } from '../../crop';
import { decodePart, type NativeUrl } from '../nativeUrl';
import { afterPrefix, pictureAt, type OldParameters, type OldUrl } from './OldUrl';

export function fromImageResize(url: OldUrl, prefixes: string[]): NativeUrl | undefined {
  const path = afterPrefix(url.pathname, prefixes);
  if (!path) return undefined;
  return pictureAt(url, decodePart(path), imageResizeArgs(url.parameters), decodePart(url.pathname));
}

/** The whole picture inside the box, never enlarged, unless the URL asks for a crop. */
function imageResizeArgs(parameters: OldParameters): string {
  const [width, height] = [parameters.side('width'), parameters.side('height')];
  const mode = parameters.choice('mode', ['max', 'pad', 'crop']) ?? 'max';
  return formatArgs({ width, height, mode: width && height && mode !== 'crop' ? mode : undefined });
}
