import { Fields, isObject } from '../read/Fields';
import { fromCentre, fromInsets, point } from './shapes';
import type { Entry, System } from './types';

const NAMES = ['_sanityAsset', 'asset._ref', 'asset._id', 'asset.url', '_ref', 'asset'];

export const sanity: System = {
  names: NAMES,
  values: ['hotspot', 'crop'],
  marksEachUse: true,
  read(row) {
    const isDraft = /^(drafts|versions)\./.test(row.text('_id') ?? '');
    return imagesIn(row).map((image) => ({ ...readImage(image), isDraft }));
  },
};

/** An image field can be anywhere in a document. */
function imagesIn(value: unknown): Fields[] {
  if (Array.isArray(value)) return value.flatMap(imagesIn);
  if (!isObject(value)) return [];
  const fields = value instanceof Fields ? value : Fields.of(value);
  if (fileNameOf(fields) || (fields.mentions('hotspot') && fields.text(...NAMES))) return [fields];
  return fields.entries.flatMap(([, inner]) => imagesIn(inner));
}

/** A reference, image-<id>-<W>x<H>-<ext>, is to the file <id>-<W>x<H>.<ext>. */
function fileNameOf(image: Fields): string | undefined {
  const asset = image.json('asset');
  const reference = isObject(asset) ? Fields.of(asset).text('_ref', '_id', 'url') : image.text(...NAMES);
  if (/^image@|^https?:.*\/images\//.test(reference ?? ''))
    return reference?.split('?')[0]?.split('/').at(-1);
  const [, stem, extension] = /^image-(.+-\d+x\d+)-(\w+)$/i.exec(reference ?? '') ?? [];
  return stem && `${stem}.${extension}`;
}

function readImage(image: Fields): Entry {
  const hotspot = image.group('hotspot')?.required('fraction', 'x', 'y', 'width', 'height');
  const insets = image.group('crop')?.required('fraction', 'left', 'top', 'right', 'bottom');
  const hardLimit = insets?.some((inset) => inset !== 0) ? fromInsets(insets) : undefined;
  return {
    name: fileNameOf(image),
    marks: {
      focus: hotspot && point([hotspot[0], hotspot[1]]),
      area: hotspot ? fromCentre(hotspot) : hardLimit,
      hardLimit,
      alt: image.text('alt'),
    },
  };
}
