import path from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import {
  IIM,
  descriptionPacket,
  iptcDatasets,
  photoshopBlock,
} from '../../lib/metadata/testing/descriptions';
import { useServer } from '../effects/support';
import { querySqlite } from '../support/databases';
import { solidPicture } from '../support/pictures';
import { startServer } from '../support/server';

const GENERATED = 'http://cv.iptc.org/newscodes/digitalsourcetype/trainedAlgorithmicMedia';
const NAMESPACE = 'xmlns:e="http://iptc.org/std/Iptc4xmpExt/2008-02-29/"';
const labelled = (properties, attributes = '') =>
  solidPicture(60, 40)
    .withXmp(descriptionPacket(properties, `${NAMESPACE} ${attributes}`))
    .jpeg()
    .toBuffer();
const labelOf = async (bytes) =>
  /DigitalSourceType="([^"]*)"/.exec((await sharp(bytes).metadata()).xmp ?? '')?.[1];

const server = useServer();

test.each([
  ['an attribute', '', `e:DigitalSourceType="${GENERATED}"`, GENERATED],
  ['an element', `<e:DigitalSourceType>${GENERATED}</e:DigitalSourceType>`, '', GENERATED],
  ['a resource', `<e:DigitalSourceType rdf:resource="${GENERATED}"/>`, '', GENERATED],
  ['a bare word', '', 'e:DigitalSourceType="trainedAlgorithmicMedia"', GENERATED],
  ['other text', '', 'e:DigitalSourceType="at home, 52.1N 21.0E"', undefined],
])('a source type as %s', async (name, properties, attributes, expected) => {
  await server.upload(`${name}.jpg`, await labelled(properties, attributes));
  for (const format of ['jpeg', 'png', 'webp', 'avif'])
    expect(await labelOf(await server.bytes(`/img/30x30/${name}.jpg?format=${format}`)), format).toBe(
      expected,
    );
});

test('a picture that was stored without its source type gets it', async () => {
  let own = await startServer();
  onTestFinished(() => own.dispose());
  await own.upload('a.jpg', await labelled('', `e:DigitalSourceType="${GENERATED}"`));
  await own.stop();
  querySqlite(
    path.join(own.dataDir, 'cropup.db'),
    'UPDATE "Original" SET "sourceType" = NULL, "checkedBy" = 1',
  );
  own = await startServer({ folder: own.folder });
  expect(await labelOf(await own.bytes('/img/30x30/a.jpg'))).toBe(GENERATED);
});

function encode(text, encoding) {
  const all = new TextDecoder(encoding).decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    { stream: true },
  );
  return Buffer.from([...text].map((character) => all.indexOf(character)));
}

async function withIptc(datasets) {
  const [jpeg, block] = [await solidPicture(60, 40).jpeg().toBuffer(), photoshopBlock(datasets)];
  const head = Buffer.of(0xff, 0xed, (block.length + 2) >> 8, block.length + 2);
  return Buffer.concat([jpeg.subarray(0, 2), head, block, jpeg.subarray(2)]);
}

test.each([
  ['windows-1250', 'Łąka o świcie', 'Michał Żak', true],
  ['windows-1250', 'Žluťoučký kůň u řeky', 'Jiří Dvořák', true],
  ['windows-1251', 'Закат над Волгой', 'Иван Петров / ТАСС', true],
  ['windows-1252', 'Crème brûlée à Noël', 'François', true],
  ['windows-1252', '¿Mañana? Sólo £5, 3 m³', 'Peña', true],
  ['windows-1252', 'Åse à Genève', 'Søren Peña', true],
  ['windows-1252', 'Blåbær på Ærø', 'Søren', true],
  ['windows-1252', 'Größe – „Öl“', '© Jürgen Müller', false],
])('a caption in %s: %s', async (encoding, caption, credit, isGuessed) => {
  const datasets = iptcDatasets(
    [IIM.caption, encode(caption, encoding)],
    [IIM.credit, encode(credit, encoding)],
  );
  const record = await server.upload(`${credit.replace('/', '')}.jpg`, await withIptc(datasets));
  const notices = isGuessed ? [expect.stringContaining('guessed')] : [];
  expect(record).toMatchObject({ caption, credit, notices });
});
