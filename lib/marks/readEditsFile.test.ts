import { expect, test } from 'vitest';
import { editsAsText } from './editsText';
import { parseEditsFile } from './readEditsFile';

const TEXT = `{
  "format": "cropup-edits",
  "version": 2,
  "pictures": [
    {"path":"a.jpg","alt":"<<<<<<< is text here"},

    {"path":"b.jpg","private":true}
  ]
}
`;

const parse = (text) => parseEditsFile(Buffer.from(text), 'edits.json');

test('a file is written again as it was, however it has been laid out or saved', () => {
  const spread = JSON.stringify(JSON.parse(TEXT), null, 4);
  for (const text of [TEXT, spread, `\ufeff${TEXT.replaceAll('\n', '\r\n')}`, TEXT.replace(': 2', ': 1')])
    expect(editsAsText(parse(text))).toBe(TEXT);
});

test.each([
  ['\n\n', '\n=======\n', 'line 6: This is a conflict marker'],
  ['"},', '"}', 'line 7: This is not valid JSON'],
  ['true', 'yes', 'line 7: This is not valid JSON'],
  ['"private"', '"privat"', 'line 7: '],
  ['{"path":"b.jpg","private":true}', '"b.jpg"', 'line 7: '],
  ['b.jpg', 'A.JPG', 'line 7: An earlier entry has this path too: "A.JPG", on line 5'],
  [': 2', ': 3', 'It has version 3'],
  [TEXT, '', 'It is empty'],
])('%j as %j is refused', (right, wrong, message) => {
  expect(() => parse(TEXT.replace(right, wrong))).toThrow(`edits.json: ${message}`);
});
