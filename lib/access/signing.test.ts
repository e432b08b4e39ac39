import { expect, test } from 'vitest';
import { signUrl } from './signing';

const signatureOf = (url) => new URL(signUrl(url, { key: 'k' }), 'http://localhost').searchParams.get('sig');

test.each(['/pictures', '/img', '/api/pictures'])('the sub-path %s does not change a signature', (prefix) => {
  for (const url of ['/api/img?src=a.jpg&args=thumb', '/api/info?args=thumb&id=1'])
    expect(signatureOf(`https://example.com${prefix}${url}`)).toBe(signatureOf(url));
});
