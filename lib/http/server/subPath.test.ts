import { expect, test } from 'vitest';
import { readSettings } from '../../settings/readSettings';
import { subPathRemover, tidiedUrl } from './subPath';

const EDITOR = `/images/${'a'.repeat(24)}`;

test.each([
  ['/pictures', '/pictures/api/img?src=a.jpg', '/api/img?src=a.jpg'],
  ['/pictures', '/pictures?q=a', '/?q=a'],
  ['/pictures', '/picturesque/login', '/picturesque/login'],
  ['/images', `/images${EDITOR}`, EDITOR],
  ['/images', EDITOR, EDITOR],
  ['/img', '/img/img/a.jpg', '/img/img/a.jpg'],
  ['/media', '/media/img/a.jpg', '/media/img/a.jpg'],
])('under %s, %s is read as %s', (prefix, url, expected) => {
  const settings = readSettings({ CROPUP_PUBLIC_URL: `https://example.com${prefix}` });
  expect(subPathRemover(settings)(url)).toBe(expected);
});

test('spare slashes lead to a URL inside the sub-path', () => {
  const urls = ['/', '/admin?a=//', '/admin/?a=//', '//example.org/'];
  expect(urls.map((url) => tidiedUrl(url, '/p'))).toEqual([
    undefined,
    undefined,
    '/p/admin?a=//',
    '/p/example.org',
  ]);
});
