import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { DEFAULT_CROP_CONFIG } from '../../crop';
import { readFocusFile } from './focusFile';
import { marksToEdits } from '../../marks/marksToEdits';
import { readSidecar } from '../../marks/sidecar';

const folder = mkdtempSync(path.join(tmpdir(), 'cropup-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

const toEdits = (marks) => marksToEdits(marks, { width: 2000, height: 1000 }, DEFAULT_CROP_CONFIG.aliases);
const rect = (x, y, width, height) => ({ x, y, width, height });

function save(content) {
  const file = path.join(folder, 'export');
  writeFileSync(
    file,
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  return file;
}

/** What a file says of its pictures, each taken to be 2000 × 1000. */
async function read(from, content, encoding = undefined) {
  const [failures, notes] = [[], []];
  const report = {
    fail: (...line) => failures.push(line.join(': ')),
    note: (...line) => notes.push(line.join(': ')),
  };
  const pictures = {};
  for (const { name, marks } of await readFocusFile({ file: save(content), from, encoding }, report)) {
    const result = toEdits(marks);
    pictures[name] = result.edits;
    notes.push(...result.notes);
  }
  return { pictures, failures, notes };
}

const edits = (x, y, area = null, overrides = {}) => ({ focus: { x, y }, area, overrides });

describe('each system', () => {
  test('Eksponent: a box is two corners, and only manual croppings count', async () => {
    const value = {
      default: { box: [0.1, 0.2, 0.6, 0.9], gravity: [0.3, 0.4] },
      croppings: {
        Banner: { manual: true, box: [0, 0.25, 1, 0.5] },
        thumb: { manual: false, box: [0, 0, 0.5, 1] },
      },
    };
    const expected = edits(0.3, 0.4, rect(0.1, 0.2, 0.5, 0.7), { banner: rect(0, 0.25, 1, 0.25) });
    const csv = `path,value\na.jpg,"${JSON.stringify(value).replaceAll('"', '""')}"`;
    for (const content of [
      csv,
      [{ path: 'a.jpg', value }],
      [{ src: 'a.jpg', ...value }],
      { 'a.jpg': value },
    ]) {
      expect((await read('cropup', content)).pictures).toEqual({ 'a.jpg': expected });
    }
    const { pictures } = await read('cropup', { 'a.jpg': { ...value, croppings: [] } });
    expect(pictures['a.jpg'].overrides).toEqual({});
  });

  test('a sidecar is in pixels unless Default.Relative is true', async () => {
    const box = (left, top, right, bottom) => ({
      TopLeft: { X: left, Y: top },
      BottomRight: { X: right, Y: bottom },
    });
    const sidecar = async (json) => toEdits((await readSidecar(save(json))).marks).edits;
    const expected = edits(0.25, 0.3, rect(0.1, 0.1, 0.4, 0.5), { thumb: rect(0.5, 0, 0.5, 1) });
    expect(
      await sidecar({
        Default: { ...box(200, 100, 1000, 600), Bias: { X: 500, Y: 300 }, Relative: false },
        ManualCroppings: { thumb: box(1000, 0, 2000, 1000) },
      }),
    ).toEqual(expected);
    expect(
      await sidecar({
        Default: { ...box(0.1, 0.1, 0.5, 0.6), Gravity: { X: 0.25, Y: 0.3 }, Relative: true },
        ManualCroppings: { thumb: box(0.5, 0, 1, 1) },
      }),
    ).toEqual(expected);
    await expect(sidecar({ Default: box(0.1, 0.1, 0.5, 0.6) })).rejects.toThrow(/looks like fractions/);
    await expect(sidecar({ focus: [0.1, 0.1] })).rejects.toThrow(/no Default/);
  });

  test('Umbraco: x2 and y2 are insets, and a crop with no coordinates is no override', async () => {
    const crops = [
      { alias: 'heroWide', width: 10, height: 5, coordinates: { x1: 0.1, y1: 0.2, x2: 0.3, y2: 0.05 } },
      { alias: 'thumb', width: 100, height: 100 },
    ];
    const value = { src: '/media/k2/a.jpg', focalPoint: { left: 0.7, top: 0.2 }, crops };
    for (const content of [
      [value],
      [{ umbracoFile: JSON.stringify(value) }, { umbracoFile: '/media/b.pdf' }],
    ]) {
      const { pictures, notes } = await read('umbraco', content);
      expect(pictures).toEqual({
        '/media/k2/a.jpg': edits(0.7, 0.2, null, { herowide: rect(0.1, 0.2, 0.6, 0.75) }),
      });
      expect(notes).toEqual([expect.stringMatching(/has an alias "herowide"/)]);
    }
  });

  describe('Sanity', () => {
    const image = {
      asset: { _ref: 'image-ab12-2000x1000-jpg' },
      hotspot: { x: 0.6, y: 0.3, width: 0.2, height: 0.4 },
    };
    const expected = { 'ab12-2000x1000.jpg': edits(0.6, 0.3, rect(0.5, 0.1, 0.2, 0.4)) };

    test('a hotspot is a centre and a size, and a crop is reported', async () => {
      const { pictures, notes } = await read('sanity', [
        { ...image, crop: { top: 0.1, bottom: 0.2, left: 0.25, right: 0 } },
      ]);
      expect(pictures).toEqual(expected);
      expect(notes).toEqual([expect.stringMatching(/hard limit.*rect=500,100,1500,700/)]);
    });

    test('images are found anywhere in a document, and a draft gives way', async () => {
      const exported = (x) => ({
        _sanityAsset: 'image@file://./images/ab12-2000x1000.jpg',
        hotspot: { ...image.hotspot, x },
      });
      const documents = [
        { _id: 'drafts.post', cover: exported(0.2) },
        { _id: 'post', body: [{ children: [] }, { gallery: [exported(0.6)] }] },
        { _id: 'other', cover: exported(0.8) },
      ];
      const { pictures, notes, failures } = await read(
        'sanity',
        documents.map((each) => JSON.stringify(each)).join('\n'),
      );
      expect({ pictures, failures }).toEqual({ pictures: expected, failures: [] });
      expect(notes).toEqual([expect.stringMatching(/line 3: .* marked otherwise in .*line 2/)]);
    });

    test('as flat columns', async () => {
      const csv =
        'asset._ref,hotspot.x,hotspot.y,hotspot.width,hotspot.height\nimage-ab12-2000x1000-jpg,.6,.3,.2,.4';
      expect((await read('sanity', csv)).pictures).toEqual(expected);
    });
  });

  test('Wagtail: pixels round a centre, cut off at the edge, and null is none', async () => {
    const row = (file, x, y, width, height, more = {}) => ({
      model: 'wagtailimages.image',
      fields: {
        file,
        focal_point_x: x,
        focal_point_y: y,
        focal_point_width: width,
        focal_point_height: height,
        ...more,
      },
    });
    const rows = [
      row('a.jpg', 500, 400, 200, 100),
      row('edge.jpg', 1950, 50, 200, 200),
      row('none.jpg', null, null, null, null),
      row('scaled.jpg', 1000, 800, 400, 200, { width: 4000, height: 2000 }),
    ];
    const a = edits(0.25, 0.4, rect(0.2, 0.35, 0.1, 0.1));
    expect((await read('wagtail', rows)).pictures).toEqual({
      'a.jpg': a,
      'edge.jpg': edits(0.975, 0.05, rect(0.925, 0, 0.075, 0.15)),
      'scaled.jpg': a,
    });
  });

  test('Payload: percent', async () => {
    const docs = [{ filename: 'a.jpg', focalX: 27, focalY: 0 }];
    expect((await read('payload', { docs, hasNextPage: false })).pictures).toEqual({
      'a.jpg': edits(0.27, 0),
    });
    await expect(read('payload', { docs, hasNextPage: true })).rejects.toThrow(/one page of several/);
  });

  test('Drupal: pixels, of focal points only', async () => {
    const csv =
      'type\turi\twidth\tx\ty\nfocal_point\tpublic://2020/a.jpg\t\t1500\t250\nsquare\tpublic://2020/a.jpg\t5\t9\t9';
    expect((await read('drupal', csv)).pictures).toEqual({ '2020/a.jpg': edits(0.75, 0.25) });
  });

  test.each([
    ['path,filename,focalPoint\nteam/,a.jpg,0.27;0.35'],
    ['path;focalPoint\nteam/a.jpg;"0,27;0,35"'],
    [{ data: { assets: [{ path: 'team/a.jpg', focalPoint: [0.27, 0.35] }] } }],
    [[{ path: 'team/a.jpg', filename: 'a.jpg', focalPoint: { x: 0.27, y: 0.35 } }]],
  ])('Craft: fractions, %j', async (content) => {
    expect((await read('craft', content)).pictures).toEqual({ 'team/a.jpg': edits(0.27, 0.35) });
  });
});

describe('a file as people save it', () => {
  const clean = 'filename,focalX,focalY\nŠé’s.jpg,27.5,35\nnone.jpg,,\n';
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');

  test.each(
    Object.entries({
      'a byte-order mark': `\ufeff${clean}`,
      'UTF-16': utf16,
      'UTF-16, big-endian': Buffer.from(utf16).swap16(),
      'Windows-1252': Buffer.from(clean.replace('Š', '\x8a').replace('’', '\x92'), 'latin1'),
      'Windows and old Mac line ends': clean.replace('\n', '\r').replaceAll('\n', '\r\n'),
      'semicolons with decimal commas': 'sep=;\nfilename;focalX;focalY\nŠé’s.jpg;27,5;35,0',
      'other spellings in the header': ' File Name ,"FOCAL_X",focal y,\nŠé’s.jpg, "27,5" ,35%,',
      'a title and empty rows': `"Media, 2nd export\n\n,,\n${clean.replaceAll('\n', '\n\n,,\n')}`,
      'words for nothing': `${clean}b.jpg,NULL,null\nc.jpg,\\N,\\N`,
      'a database console’s table':
        ' filename | focalx | focaly\n---+---+---\n Šé’s.jpg | 27.5 | 35\n(1 row)',
      'JSON pasted from a page':
        '```json\n// all media\n[{"filename":"Šé’s.jpg","focalX":27.5,"focalY":35}]\n```',
      'two files joined': clean + clean,
      'numbers as JSON text': '[{"FileName": "Šé’s.jpg", "focalx": "27,5", "focalY": "35"}]',
    }),
  )('%s', async (_, content) => {
    const { pictures, failures } = await read('payload', content);
    expect({ pictures, failures }).toEqual({ pictures: { 'Šé’s.jpg': edits(0.275, 0.35) }, failures: [] });
  });

  test('an assumed code page is told, and another can be named', async () => {
    const bytes = Buffer.from('filename,focalX,focalY\n\xe8aj.jpg,1,2', 'latin1');
    expect((await read('payload', bytes)).notes).toEqual([expect.stringMatching(/Windows-1252.*--encoding/)]);
    expect(Object.keys((await read('payload', bytes, 'windows-1250')).pictures)).toEqual(['čaj.jpg']);
  });

  test.each([
    ['drupal', 'uri;x;y\n\na.jpg;1.234;500', /line 3: x is "1.234", which may be thousands or decimals/],
    ['payload', 'filename,focalX,focalY\na.jpg,27,5,35,0', /line 2: It has more cells than the header/],
    ['craft', 'filename;focalPoint\na.jpg;0.27;0.35', /line 2: It has more cells/],
    ['payload', 'filename,focalX,focalY\na.jpg,27,', /line 2: focalX has a value, but focalY has none/],
    [
      'payload',
      'filename,focalX,focalY\na.jpg,27-May,3',
      /line 2: focalX is "27-May", which is not a number/,
    ],
    ['payload', 'filename,focalX,focalY\n,1,2', /line 2: It names no picture/],
    ['payload', 'filename,focalX,focalY\na.jpg,1,2\nA.JPG,3,4', /line 3: .* other values in .*line 2/],
    ['umbraco', 'umbracoFile\n"{""src"":""/a.jpg"",""foc"', /line 2: .*not valid JSON. Was it cut short/],
    ['umbraco', '{"src":"a.jpg","crops":[]}\n{"src":', /line 2: This is not valid JSON/],
    [
      'umbraco',
      [{ src: 'a.jpg', focalPoint: { x: 0.1, y: 0.1 } }],
      /entry 1: focalPoint has none of left, top/,
    ],
  ])('a doubtful row is named and not used: %s %j', async (from, content, message) => {
    const { pictures, failures } = await read(from, content);
    expect({ pictures, failures }).toEqual({ pictures: {}, failures: [expect.stringMatching(message)] });
  });

  test.each([
    ['filename,focalX,focalY\na.jpg,1,2', /no header with the columns uri or path, and x/],
    [[{ filename: 'a.jpg', focalX: 1 }], /Is it an export of drupal/],
    ['uri,x,y,X\na.jpg,1,2,3', /two columns "X"/],
    ['uri,x,y\n"a.jpg,1,2\nb.jpg,1,2', /line 2: A quotation mark/],
    [
      Buffer.from('uri,x,y\n\xc3\xa9.jpg,1,2\n\xe9.jpg,1,2', 'latin1'),
      /line 3: This is not UTF-8, though other/,
    ],
    ['', /The file is empty/],
    [Buffer.from('PK\x03\x04\0\0'), /Save it as CSV/],
    ['uri,x,y\na.jpg,2500,10', /at 2500, 10, lies outside the picture, which is 2000 × 1000/],
  ])('a file that cannot be used says why: %j', async (content, message) => {
    await expect(read('drupal', content)).rejects.toThrow(message);
  });
});
