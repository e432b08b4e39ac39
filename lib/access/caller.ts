import { isIP } from 'node:net';
import { rangeList } from '../support/addressRanges';
import type { Role } from '../support/apiTypes';

/** Someone who has proved who they are. */
export interface Principal {
  name: string;
  role: Role;
  /** Absent for an API token. */
  userId?: string;
}

/** A request as the access rules see it, whichever server received it. */
export interface Caller {
  header(name: string): string | undefined;
  /** The address that the connection comes from. Next.js does not tell it. */
  address?: string;
}

/** Without a port, brackets, or the prefix that maps IPv4 into IPv6. */
const bare = (address: string) =>
  address
    .trim()
    .replace(/^\[(.*)\](:\d+)?$/, '$1')
    .replace(/^(?:::ffff:)?([\d.]+)(:\d+)?$/i, '$1');

/** Names the client behind a request, for rate limits. Forwarded addresses count only from a trusted proxy. */
export function clientNamer(trustedProxies: string[]): (caller: Caller) => string {
  const isProxy = rangeList(trustedProxies);

  return (caller) => {
    const forwarded = (caller.header('x-forwarded-for') ?? '').split(',').map(bare);
    // Next.js hides the socket's address. If any proxy is trusted, the entry that it adds to the header is used.
    let address = bare(caller.address ?? (trustedProxies.length > 0 ? (forwarded.pop() ?? '') : ''));
    while (isProxy(address) && isIP(forwarded.at(-1) ?? '')) address = forwarded.pop() ?? '';
    return isIP(address) === 6 ? networkOf(address) : address;
  };
}

/** One IPv6 subscriber has a whole /64. */
function networkOf(address: string): string {
  const [head = [], tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => parseInt(group, 16).toString(16))
    .join(':');
}
