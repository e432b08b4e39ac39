import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pathProblem } from '../../support/picturePaths';
import { mayConnectTo } from './addresses';
import { freshSeconds } from './freshness';
import { checkUrl, isAllowedHost } from './hosts';
import { remotePath } from './remoteUrls';

describe('the address rule', () => {
  test.each(
    `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 127.255.255.254 169.254.1.1 172.16.0.0 172.31.255.255 192.168.1.1
    198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 fe80::1 fe80::1%eth0 fc00::1 fd12::1 ff02::1 ::ffff:127.0.0.1
    ::ffff:a00:1 ::10.0.0.1 64:ff9b::10.0.0.1 64:ff9b::7f00:1 64:ff9b:: 64:ff9b::1 2002:7f00:1:: 2001::1 localhost`.split(
      /\s+/,
    ),
  )('refuses %s', (address) => expect(mayConnectTo(address)).toBe(false));

  test.each(
    '9.255.255.255 11.0.0.0 172.15.255.255 172.32.0.0 100.128.0.0 2a00::1 ::ffff:11.0.0.1 64:ff9b::11.0.0.1'.split(
      ' ',
    ),
  )('allows %s', (address) => expect(mayConnectTo(address)).toBe(true));

  test('a setting opens the ranges that it names and no others', () => {
    const allowed = (address) => mayConnectTo(address, ['10.1.0.0/16', '127.0.0.1', 'fd00::/8']);
    expect(['10.1.2.3', '::ffff:10.1.2.3', '127.0.0.1', 'fd00::5'].filter((each) => !allowed(each))).toEqual(
      [],
    );
    expect(['10.2.0.1', '127.0.0.2', '::1', 'fe80::1'].filter(allowed)).toEqual([]);
  });

  test('an IPv4 address is judged alike however IPv6 wraps it', () => {
    fc.assert(
      fc.property(fc.ipV4(), fc.constantFrom('::ffff:', '64:ff9b::'), (address, wrapper) => {
        expect(mayConnectTo(wrapper + address)).toBe(mayConnectTo(address));
      }),
    );
  });
});

describe('the allow-list', () => {
  const hosts = ['a.example', '*.cdn.example', 'b.example:8443', 'c.example:443'];

  test.each([
    ['https://A.example/x', true],
    ['http://a.example:80/x', true],
    ['https://a.example:8443/x', false],
    ['https://www.a.example/x', false],
    ['https://a.example.other.example/x', false],
    ['https://a.example@other.example/x', false],
    ['https://eu.1.cdn.example/x', true],
    ['https://cdn.example/x', false],
    ['https://mycdn.example/x', false],
    ['https://b.example:8443/x', true],
    ['https://b.example/x', false],
    ['https://c.example/x', true],
    ['http://c.example/x', false],
  ])('%s: %s', (url, expected) => expect(isAllowedHost(new URL(url), hosts)).toBe(expected));

  test('refuses passwords, and redirects that leave https or the web', () => {
    const from = new URL('https://a.example/');
    expect(() => checkUrl(new URL('https://me:secret@a.example/'), hosts)).toThrow(/password/);
    expect(() => checkUrl(new URL('http://a.example/'), hosts, from)).toThrow(/may not lead to http:/);
    expect(() => checkUrl(new URL('ftp://a.example/'), hosts, from)).toThrow(/may not lead to ftp:/);
  });
});

test.each([
  [{ 'cache-control': 'max-age=600' }, 600],
  [{ 'cache-control': 'max-age=600', age: '100', 'set-cookie': ['a=b'] }, 500],
  [{ 'cache-control': 'max-age=600, s-maxage=30, stale-if-error=9000' }, 30],
  [{ 'cache-control': 'no-cache' }, 0],
  [{ 'cache-control': 'no-store' }, 0],
  [{ date: 'Mon, 01 Jan 2024 00:00:00 GMT', expires: 'Mon, 01 Jan 2024 01:00:00 GMT' }, 3600],
  [{ expires: '0' }, 0],
  [{ date: 'Mon, 01 Jan 2024 10:00:00 GMT', 'last-modified': 'Mon, 01 Jan 2024 00:00:00 GMT' }, 3600],
  [{ 'last-modified': 'Sat, 01 Jan 2000 00:00:00 GMT' }, 86_400],
  [{}, 300],
])('an answer with %j is fresh for %i s', (headers, seconds) => expect(freshSeconds(headers)).toBe(seconds));

test('every URL gives a valid library path', () => {
  expect(remotePath(new URL('https://a.example/x/caf%C3%A9.jpg?w=1'))).toMatch(
    /^remote\/a\.example\/x\/café-[0-9a-f]{12}\.jpg$/,
  );
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'binary', maxLength: 120 })), (parts) => {
      const url = new URL(`https://a.example/${parts.map(encodeURIComponent).join('/')}`);
      expect(pathProblem(remotePath(url))).toBeUndefined();
    }),
  );
});
