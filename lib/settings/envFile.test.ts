import { expect, test } from 'vitest';
import { parseEnvText } from './envFile';

const parse = (text) => parseEnvText(text, ['CROPUP_REQUIRE_SIGNED', 'PORT']);

test.each([
  '; comment',
  '// comment',
  'REM comment',
  '# PORT=1',
  ';PORT=1',
  '[server]',
  'Some words',
  "it's",
  '=',
  'export',
  'A="one"',
  'A=',
  '\ufeff',
])('the setting after the line %j is read', (line) => {
  const { values, mistakes } = parse(`${line}\nCROPUP_REQUIRE_SIGNED=on`);
  expect([values.CROPUP_REQUIRE_SIGNED, values.PORT, mistakes]).toEqual(['on', undefined, []]);
});

test.each([
  ['export A = one two  # why', 'one two'],
  ['A="one # two" # why', 'one # two'],
  ['A=\'it "is"\\n\'', 'it "is"\\n'],
  ['A="one\\ntwo"', 'one\ntwo'],
  ['A="one\r\ntwo=2"', 'one\ntwo=2'],
  ['A=a=b', 'a=b'],
])('%j gives %j', (text, value) => expect(parse(text).values).toEqual({ A: value }));

test.each([
  ['\nCROPUP_REQUIRE_SIGNED on', /^line 2: expected CROPUP_REQUIRE_SIGNED=/],
  ['CROPUP_REQUIRE_SIGNED: on', /^line 1/],
  ['set CROPUP_REQUIRE_SIGNED=on', /^line 1/],
  ['A="open\nCROPUP_REQUIRE_SIGNED=on\nB="b"', /^line 1: the value of A opens a quotation mark/],
])('%j is a mistake', (text, message) =>
  expect(parse(text).mistakes).toEqual([expect.stringMatching(message)]),
);
