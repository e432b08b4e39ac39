import { isIP } from 'node:net';
import { rangeList } from '../../support/addressRanges';

const isSpecial = rangeList([
  ...['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '100.64.0.0/10'], // Private, and a provider's own
  ...['0.0.0.0/8', '127.0.0.0/8', '169.254.0.0/16'], // This machine, and link-local
  ...['192.0.0.0/24', '192.88.99.0/24', '198.18.0.0/15', '224.0.0.0/3'], // Protocols, multicast, reserved
  ...['192.0.2.0/24', '198.51.100.0/24', '203.0.113.0/24', '2001:db8::/32', '3fff::/20'], // Documentation
  ...['2001::/23', '2002::/16'], // Teredo and 6to4, which wrap an IPv4 address
]);

// Of IPv6 only the first is the internet, which leaves out loopback, link-local, unique local and multicast.
const isRouted = rangeList(['2000::/3', '0.0.0.0/0']);
const isTranslated = rangeList(['64:ff9b::/96']);

/** The IPv4 address behind a NAT64 one, by which an IPv6-only network reaches most of the internet. */
function untranslated(address: string): string {
  if (!isTranslated(address)) return address;
  const groups = new URL(`http://[${address}]`).hostname.slice(1, -1).split(':').slice(-2);
  return groups.flatMap((group) => [Number(`0x0${group}`) >> 8, Number(`0x0${group}`) & 255]).join('.');
}

/** Whether a connection to an IP address may be opened: a public one, or one in a range that was allowed. */
export function mayConnectTo(address: string, privateRanges: string[] = []): boolean {
  if (!isIP(address) || address.includes('%')) return false;
  const target = untranslated(address);
  return rangeList(privateRanges)(target) || (isRouted(target) && !isSpecial(target));
}
