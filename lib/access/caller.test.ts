import { expect, test } from 'vitest';
import { clientNamer } from './caller';

test.each([
  ['192.0.2.9', '198.51.100.1', '192.0.2.9'],
  ['::ffff:10.0.0.1', '198.51.100.1', '198.51.100.1'],
  ['10.0.0.1', '203.0.113.5, 198.51.100.1:4711, 10.2.0.1', '198.51.100.1'],
  ['10.0.0.1', 'unknown', '10.0.0.1'],
  ['::1', '[2001:DB8:0:7::1]:443', '2001:db8:0:7'],
  ['2001:db8::5', undefined, '2001:db8:0:0'],
])('a connection from %s that forwards %s is from %s', (address, forwarded, client) => {
  expect(clientNamer(['10.0.0.0/8', '::1'])({ address, header: () => forwarded })).toBe(client);
});
