import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { cropImage } from '../../delivery/cropImage';
import { parseVariant } from '../../delivery/parseQuery';
import { aliasOf } from '../../delivery/planEffects';
import { inspect } from '../../render/decoders/inspect';
import { readSettings, type Settings } from '../../settings/readSettings';
import { configFileOf, fontPaths } from '../../settings/siteConfig';
import { SIDECAR_SUFFIX } from '../../store/files/fileNames';
import { describeFile } from '../../library/fileDescription';
import { stateOfEntry } from '../../marks/editsFormat';
import { entryForFile } from '../../marks/findEntry';
import { readEditsFile } from '../../marks/readEditsFile';
import { readSidecar } from '../../marks/sidecar';
import { wantedFromMarks } from '../../marks/wantedState';
import { sha256 } from '../../support/crypto';
import { cannot, invalid } from '../../support/problems';
import { printable } from '../../support/printable';
import { Parameters } from '../../urls/Parameters';
import { UsageError, readArguments } from '../command';
import { withPrintableErrors, writeOutput } from '../output';

const FORMAT_BY_EXTENSION = {
  jpg: 'jpeg',
  jpeg: 'jpeg',
  png: 'png',
  webp: 'webp',
  avif: 'avif',
  gif: 'gif',
} as const;
// Args such as -x300 would be taken for options.
const DASHED_ARGS = /^-([xX×][\d-]|[A-Z]+$)/;

export const command = withPrintableErrors({
  help: `Usage: cropup crop <file> <args> [options]

Crops one picture as the server would. <args> is as in a URL: 300x200, 300x-, banner, '300x200g(0.3,0.4)'.
Aliases come from cropup.config.json, and the focus and area from cropup-edits.json or <file>.crop.json.

  -o, --output <file>   Where to write it, or - for standard output. Default: <name>-<width>x<height> here
  --overwrite           Replace that file if it is there
  --edits <file>        Another file of edits
  --format <format>     jpeg, png, webp, avif or gif. Default: by the output's name, or what suits the picture
  --quality <1-100>
  --dpr <1-4>
  --background <colour>
  --keep-whole          Never cut the area. What is missing is filled with the background, or a blur
  --page <number>       Of a PDF or TIFF
  --rect <x,y,w,h>      Crop from this rectangle of the original’s pixels only`,

  async run(argv) {
    const text = { type: 'string' } as const;
    const { values, positionals } = readArguments(
      argv.map((arg) => (DASHED_ARGS.test(arg) ? ` ${arg}` : arg)),
      {
        output: { type: 'string', short: 'o' },
        overwrite: { type: 'boolean' },
        'keep-whole': { type: 'boolean' },
        ...{ format: text, quality: text, dpr: text, background: text, page: text, rect: text, edits: text },
      },
      2,
    );
    const [file = '', args = ''] = positionals;
    const { output, overwrite, edits, 'keep-whole': keepWhole, ...given } = values;
    const variant = parseVariant(new Parameters(new URLSearchParams({ ...given, args })));
    const { format = formatByName(output), quality, dpr, page, rect } = variant;
    const settings = readSettings();

    const bytes = await readFile(file).catch(cannot(`read ${file}`));
    if (output && (await isSameFile(file, output)))
      throw invalid('The output is the picture itself. Name another file.');
    const { state, entry } = await stateOf(file, bytes, settings, edits);
    const { focus, area, overrides, fill, rotation, credit, copyright } = state;
    const cropped = await cropImage(bytes, args, {
      ...{ focus, area, overrides, fill, rotation },
      keepWhole: keepWhole ?? aliasOf(variant, settings.site)?.keepWhole ?? state.keepWhole,
      ...{ format, quality, dpr, page, rect, background: given.background },
      config: { ...configFileOf(settings.site), fonts: fontPaths(settings.site) },
      credits: !settings.site.omitsCredits && { credit, copyright },
    });

    const size = `${cropped.width}x${cropped.height}`;
    const extension = cropped.contentType.replace('image/', '').replace('jpeg', 'jpg');
    const target = output ?? `${path.parse(file).name}-${size}.${extension}`;
    await writeOutput(target, cropped.data, overwrite);
    const { x, y, width, height } = cropped.crop;
    const framing = entry ? `, with the edits of ${entry.path}` : '';
    if (target !== '-')
      console.log(printable(`${target}: ${size}, from ${width}x${height} at ${x},${y}${framing}`));
  },
});

function formatByName(output = '') {
  const extension = path.extname(output).slice(1).toLowerCase();
  const format = Object.entries(FORMAT_BY_EXTENSION).find(([name]) => name === extension)?.[1];
  if (format || !extension) return format;
  throw new UsageError(
    `Cannot write .${extension}. Expected .jpg, .png, .webp, .avif or .gif, or give --format.`,
  );
}

async function isSameFile(...files: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(files.map((file) => stat(file, { bigint: true }).catch(() => undefined)));
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

async function stateOf(file: string, bytes: Buffer, { limits, site, editsFile }: Settings, edits?: string) {
  const { facts, header } = await inspect(bytes, limits);
  const checksum = sha256(bytes);
  const entry = entryForFile(await readEditsFile(edits ?? editsFile), path.resolve(file), checksum);
  const sidecar = existsSync(file + SIDECAR_SUFFIX) ? await readSidecar(file + SIDECAR_SUFFIX) : undefined;
  const { description } = describeFile(bytes, { facts, header });
  const marks = sidecar && wantedFromMarks(sidecar, facts, site).wanted;
  return { entry, state: stateOfEntry(entry, { path: file, checksum, description }, marks) };
}
