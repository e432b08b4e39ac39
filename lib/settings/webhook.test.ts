import { expect, test } from 'vitest';
import { readSettings } from './readSettings';

const CROPUP_WEBHOOK_URL = 'https://example.com/hook';
const CROPUP_WEBHOOK_SECRET = `whsec_${btoa('x'.repeat(24))}`;

test.each([
  [{ CROPUP_WEBHOOK_URL }, /^CROPUP_WEBHOOK_SECRET: CROPUP_WEBHOOK_URL needs it.*openssl/],
  [{ CROPUP_WEBHOOK_URL, CROPUP_WEBHOOK_SECRET: 'whsec_c2hvcnQ=' }, /^CROPUP_WEBHOOK_SECRET.*24 bytes/],
  [{ CROPUP_WEBHOOK_URL, CROPUP_WEBHOOK_SECRET: '!'.repeat(40) }, /^CROPUP_WEBHOOK_SECRET.*base64/],
  [{ CROPUP_WEBHOOK_URL: 'example.com/hook', CROPUP_WEBHOOK_SECRET }, /^CROPUP_WEBHOOK_URL: expected a URL/],
])('%j is refused', (variables, message) => {
  expect(() => readSettings(variables)).toThrow(message);
});

test('a secret alone sends nothing', () => {
  expect(readSettings({ CROPUP_WEBHOOK_SECRET })).toMatchObject({ webhook: undefined, warnings: [] });
});
