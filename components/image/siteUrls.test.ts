import { afterEach, expect, test, vi } from 'vitest';
import { cropUpUrl, generatorUrl } from './siteUrls';

afterEach(() => vi.unstubAllEnvs());

test('URLs go to the given server, or else NEXT_PUBLIC_CROPUP_URL, or else the site’s basePath', () => {
  expect(cropUpUrl('a.jpg')).toBe('/api/img?src=a.jpg&args=-');
  vi.stubEnv('__NEXT_ROUTER_BASEPATH', '/shop');
  expect(cropUpUrl('a.jpg')).toBe('/shop/api/img?src=a.jpg&args=-');
  vi.stubEnv('NEXT_PUBLIC_CROPUP_URL', 'https://b.example/');
  expect(cropUpUrl('a.jpg', { width: 10 })).toBe('https://b.example/api/img?src=a.jpg&args=10x-');
  expect(generatorUrl('placeholder', {})).toBe('https://b.example/api/generate/placeholder');

  expect(cropUpUrl('a.jpg', { width: 10, baseUrl: '/own' })).toMatch(/^\/own\/api/);
  expect(cropUpUrl('a.jpg', 'thumb', { baseUrl: '' })).toMatch(/^\/api/);
});
