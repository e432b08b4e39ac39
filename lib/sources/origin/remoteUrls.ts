import { sha256 } from '../../support/crypto';

export const remoteUrlId = (href: string): string => sha256(href);

const LONGEST_STEM = 150;

/** Where a remote picture is filed. The digest keeps apart URLs that differ only in their query or letter case. */
export function remotePath(url: URL): string {
  const parts = [url.host, ...url.pathname.split('/')].map(readable).filter((part) => !/^\.*$/.test(part));
  const path = parts.join('/');
  const extension = (parts.length > 1 && /(?<=[^/])\.[a-z]{3,4}$/i.exec(path)?.[0]) || '';
  const stem = [...path.slice(0, path.length - extension.length)].slice(0, LONGEST_STEM).join('');
  return `remote/${stem}-${remoteUrlId(url.href).slice(0, 12)}${extension}`;
}

function readable(part: string): string {
  try {
    return decodeURIComponent(part).replace(/[\p{Cc}/\\]/gu, '_');
  } catch {
    return part;
  }
}
