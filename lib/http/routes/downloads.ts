import { downloadZip } from 'client-zip';
import { INERT_HEADERS } from '../../delivery/answers';
import { parseFormat } from '../../urls/parseFormat';
import { savedName } from '../../delivery/savedName';
import { getCurrentImage } from '../../sources/findCurrent';
import type { StoredImage } from '../../library/types';
import { contentDisposition } from '../../support/contentDisposition';
import { nameOf } from '../../support/picturePaths';
import { portablePath } from '../../support/portablePath';
import { Parameters } from '../../urls/Parameters';
import { PICTURE } from '../openapi/About';
import type { ApiAnswer, Route, SignedInContext } from '../route';
import { againIfChanged } from './sources';

const readOutput = (parameters: Parameters) => ({
  format: parseFormat(parameters),
  quality: parameters.integer('quality', 1, 100),
  dpr: parameters.number('dpr', 0.25, 4),
});

/** A long name is shortened before the suffix is added, or the files of a zip would all be called the same. */
function fileName({ record }: StoredImage, contentType: string, suffix: string): string {
  return savedName(portablePath(nameOf(record.path)), contentType, `-${suffix}`);
}

/** An alias as sites get it. Whatever the browser accepts, `auto` is a format that every program opens. */
async function cropFile({ service, query }: SignedInContext, image: StoredImage, alias: string) {
  const { bytes, contentType } = await service.delivery.file(image, {
    args: { alias },
    ...readOutput(new Parameters(query)),
  });
  return { name: fileName(image, contentType, alias), bytes, contentType };
}

const attachment = (name: string, contentType: string, body: Buffer): ApiAnswer => ({
  status: 200,
  body,
  headers: {
    'Content-Type': contentType,
    'Content-Length': String(body.length),
    'Content-Disposition': contentDisposition('attachment', name),
    'Cache-Control': 'no-store',
    ...INERT_HEADERS,
  },
});

async function oneCrop(context: SignedInContext) {
  const { service, param } = context;
  const image = await getCurrentImage(service, param('id'));
  const { name, contentType, bytes } = await cropFile(context, image, param('alias'));
  return attachment(name, contentType, bytes);
}

/** All are rendered before the first byte is sent, so that a crop which fails is an error and not a short zip. */
async function allCrops(context: SignedInContext) {
  const { service, param } = context;
  const image = await getCurrentImage(service, param('id'));
  const files = [];
  for (const { alias } of service.settings.site.aliases) {
    const { name, bytes } = await cropFile(context, image, alias);
    files.push({ name, input: bytes, lastModified: image.record.updatedAt });
  }
  const zip = Buffer.from(await downloadZip(files).arrayBuffer());
  return attachment(fileName(image, 'application/zip', 'crops'), 'application/zip', zip);
}

export const downloadRoutes: Route[] = [
  {
    method: 'GET',
    path: '/api/images/:id/crops.zip',
    access: 'editor',
    handle: againIfChanged(allCrops),
    about: {
      id: 'downloadCrops',
      summary: 'Every alias, as a zip',
      query: readOutput,
      answers: { 200: ['application/zip'] },
    },
  },
  {
    method: 'GET',
    path: '/api/images/:id/crops/:alias',
    access: 'editor',
    handle: againIfChanged(oneCrop),
    about: {
      id: 'downloadCrop',
      summary: 'One alias, as a file',
      query: readOutput,
      answers: { 200: PICTURE },
    },
  },
];
