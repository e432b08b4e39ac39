import { homedir } from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readSources } from './sources';

test('each entry is a folder, a bucket or an origin', () => {
  const text = ' site = ./My Pictures ,cms=s3://bucket/uploads/,old=https://example.com/files,home=~/a=b,';
  expect(readSources(text)).toEqual([
    { name: 'site', kind: 'folder', location: path.resolve('My Pictures') },
    { name: 'cms', kind: 'bucket', location: 's3://bucket/uploads' },
    { name: 'old', kind: 'origin', location: 'https://example.com/files/' },
    { name: 'home', kind: 'folder', location: path.join(homedir(), 'a=b') },
  ]);
});

test('a folder with no name has no prefix, and the command’s own takes its place', () => {
  expect(readSources('./a=b')).toEqual([{ name: '/', kind: 'folder', location: path.resolve('a=b') }]);
  expect(readSources('./other,site=site', 'x,y=z').map(({ location }) => path.basename(location))).toEqual([
    'x,y=z',
    'site',
  ]);
});

test.each([
  ['a=x,A=y', 'given twice'],
  ['x,y', 'only one folder'],
  ['my site=x', 'no name for a source'],
  ['=x', 'no name for a source'],
  ['remote=x', 'kept for remote pictures'],
  ['a=', 'has no folder'],
  ['s3://bucket', 'needs a name'],
  ['a=s3://', 'expected s3://bucket'],
  ['a=ftp://example.com', 'has ftp://'],
  ['a=https://me:hidden@example.com/', /^(?!.*hidden).*no user name/],
  ['a=https://example.com/?key=1', 'or query'],
])('%s is refused', (text, message) => {
  expect(() => readSources(text)).toThrow(message);
});
