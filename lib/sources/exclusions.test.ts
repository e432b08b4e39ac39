import { expect, test } from 'vitest';
import { readSettings } from '../settings/readSettings';
import { exclusionsFor } from './exclusions';

const exclusions = (text, kind = 'folder') =>
  exclusionsFor(kind, readSettings({ CROPUP_SOURCE_EXCLUDE: text }).sources.exclude);

test.each([
  ...[
    '#recycle/a.jpg',
    'team/@Recycle/a.jpg',
    '$Recycle.Bin/S-1-5/$R1.jpg',
    '#snapshot/2026/a.jpg',
    'App_Data/a.jpg',
  ],
  ...[
    'scan.jpg.bak',
    'SCAN.BAK',
    'id.jpg.resources',
    'a.jpg~',
    'a.jpg.1',
    'a.png.disabled',
    'uploads.old/a.jpg',
    '.git/a.jpg',
  ],
])('%s is left out by default', (name) => expect(exclusions('')(name)).toBe(true));

test.each([
  'a.jpg',
  'a.jpg.webp',
  'no-extension',
  'recycle/a.jpg',
  'old/a.jpg',
  'my.old.house.jpg',
  '...',
  'a.jpg.crop.json',
])('%s is not, unless it is hidden', (name) => expect(exclusions('')(name)).toBe(name.startsWith('.')));

test.each([
  ['drafts', 'team/Drafts/a.jpg', 'team/drafts.jpg'],
  ['/drafts', 'drafts/a.jpg', 'team/drafts/a.jpg'],
  ['./drafts/', 'drafts/a.jpg', 'team/drafts/a.jpg'],
  ['staff/**', 'staff/2026/a.jpg', 'staffroom/a.jpg'],
  ['**/raw/*.tif', 'a/b/raw/c.tif', 'a/b/raw/c.jpg'],
  ['*.pdf, my scans', 'my scans/a.jpg', 'scans/a.jpg'],
  ['*.pdf,!menu.pdf', 'a/contract.PDF', 'a/menu.pdf'],
  ['#1', '#1/a.jpg', '#2/a.jpg'],
  ['Büro', 'Büro/a.jpg'.normalize('NFD'), 'Buro/a.jpg'],
  ['!*.jpg.bak', 'a.png.bak', 'a.jpg.bak'],
  ['!App_Data/', '#recycle/a.jpg', 'App_Data/a.jpg'],
])('%s leaves out %s and not %s', (globs, excluded, served) => {
  expect([excluded, served].map(exclusions(globs))).toEqual([true, false]);
});

test('an origin has only the globs that are given', () => {
  expect(['a.jpg.ashx', 'drafts/a.jpg'].map(exclusions('drafts', 'origin'))).toEqual([false, true]);
});

test.each(['*.{psd,ai}', 'drafts\\old', '../a'])('%s, which would match nothing, is refused', (glob) => {
  expect(() => exclusions(glob)).toThrow('CROPUP_SOURCE_EXCLUDE');
});
