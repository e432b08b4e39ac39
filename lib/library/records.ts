import type {
  Description,
  Edits,
  FocusSource,
  ImageRecord,
  PublicRecord,
  Rotation,
  FileFormat,
  Suggestion,
} from '../crop';
import { defaultFill } from '../crop/keepWhole';
import { plainRect } from '../crop/rect';
import { turnSize } from '../crop/turn';
import type { FileFacts, OriginalFile } from '../render/types';
import { configFileOf, type SiteConfig } from '../settings/siteConfig';
import type { ImageRow, OriginalRow } from '../store/db/types';
import { sha256 } from '../support/crypto';
import { creditsOf, parseDescription } from './description';
import type { StoredImage } from './types';

export const WITH_ORIGINAL = { original: true } as const;

/** Changes with everything in the site's configuration that affects pixels, which an alias's name does not. */
export const siteFingerprint = (site: SiteConfig): string =>
  JSON.stringify({
    ...configFileOf(site),
    aliases: site.aliases.map((alias) => ({ ...alias, name: undefined })),
    fonts: site.fonts,
  });

type WithAlpha = Pick<OriginalFile, 'hasAlpha'>;
type StoredEdits = Edits & { rotation?: Rotation };

/** Without the values that are defaults, which are not stored. */
export const keepWholeEdits = ({ keepWhole, fill }: Edits, { hasAlpha }: WithAlpha) => ({
  keepWhole: keepWhole || undefined,
  fill: fill === defaultFill(hasAlpha) ? undefined : fill,
});

/** Equal edits give equal text, and so an equal revision. */
export function serialiseEdits(edits: StoredEdits, file: WithAlpha): string {
  const { focus, area, overrides } = edits;
  const sorted = Object.keys(overrides)
    .sort()
    .map((alias) => [alias, plainRect(overrides[alias]!)]);
  return JSON.stringify({
    focus: { x: focus.x, y: focus.y },
    area: area && plainRect(area),
    overrides: Object.fromEntries(sorted),
    ...keepWholeEdits(edits, file),
    rotation: edits.rotation || undefined,
  });
}

export function parseEdits(json: string, { hasAlpha }: WithAlpha): Required<StoredEdits> {
  const {
    keepWhole = false,
    fill = defaultFill(hasAlpha),
    rotation = 0,
    ...rest
  } = JSON.parse(json) as StoredEdits;
  return { ...rest, keepWhole, fill, rotation };
}

export const sameEdits = (a: StoredEdits, b: StoredEdits, file: WithAlpha): boolean =>
  serialiseEdits(a, file) === serialiseEdits(b, file);

/** Raise it together with any decoder's `edition`, or with a new notice or fact, so that stored files are read again. */
export const DECODERS_VERSION = 2;

export const factColumns = ({ pages, notices, edition = 0, ...facts }: FileFacts) => ({
  ...facts,
  pages: pages ? JSON.stringify(pages) : null,
  notices: notices?.length ? JSON.stringify(notices) : null,
  edition,
  checkedBy: DECODERS_VERSION,
});

export function toOriginalFile(row: OriginalRow): OriginalFile {
  const { id, checksum, width, height, frames, hasAlpha, edition } = row;
  const pages = row.pages ? (JSON.parse(row.pages) as OriginalFile['pages']) : undefined;
  return {
    id,
    checksum,
    format: row.format as FileFormat,
    width,
    height,
    frames,
    hasAlpha,
    pages,
    edition,
    ...(row.sourceType && { sourceType: row.sourceType }),
    ...(row.inSource && { inSource: true }),
  };
}

/** `edits` are as `serialiseEdits` gives them. */
export function revisionOf(file: OriginalFile, edits: string, description: Description, site: SiteConfig) {
  const credits = creditsOf(description, file, site);
  const look = [
    file.checksum,
    edits,
    siteFingerprint(site),
    file.edition,
    credits && JSON.stringify(credits),
  ];
  return sha256(look.filter(Boolean).join('')).slice(0, 12);
}

export function toStoredImage(row: ImageRow & { original: OriginalRow }, site: SiteConfig): StoredImage {
  const file = toOriginalFile(row.original);
  const edits = parseEdits(row.edits, file);
  const description = parseDescription(row.description);
  const record: ImageRecord = {
    id: row.id,
    path: row.path,
    ...turnSize(file, edits.rotation),
    format: file.format,
    frames: file.frames,
    hasAlpha: file.hasAlpha,
    ...edits,
    focusSource: row.focusSource as FocusSource,
    alt: row.alt,
    ...description,
    private: row.private,
    maxAge: row.maxAge,
    revision: revisionOf(file, row.edits, description, site),
    placeholder: row.placeholder ?? row.original.placeholder,
    createdAt: row.createdAt.toISOString(),
    updatedAt: row.updatedAt.toISOString(),
    version: row.version,
    bytes: row.original.bytes,
    reviewed: row.reviewed,
    hasWarnings: row.hasWarnings,
    acceptedWarnings: JSON.parse(row.acceptedWarnings) as string[],
    notices: JSON.parse(row.original.notices ?? '[]') as string[],
    suggestion: row.suggestion ? (JSON.parse(row.suggestion) as Suggestion) : null,
    deletedAt: row.deletedAt?.toISOString() ?? null,
    ...(row.source !== null && { source: row.source, missing: row.missing }),
  };
  return {
    record,
    file,
    ...(row.original.description !== null && { fileDescription: parseDescription(row.original.description) }),
    modifiedAt: row.modifiedAt,
    mayBeMisread: row.original.checkedBy < DECODERS_VERSION,
  };
}

// Listed one by one, so that a new field is not published by accident.
const PUBLIC_FIELDS: (keyof PublicRecord)[] = [
  ...(['id', 'path', 'width', 'height', 'format', 'frames', 'hasAlpha', 'rotation'] as const),
  ...(['focus', 'area', 'overrides', 'keepWhole', 'fill', 'focusSource'] as const),
  ...(['alt', 'caption', 'credit', 'copyright', 'private', 'maxAge'] as const),
  ...(['revision', 'placeholder', 'createdAt', 'updatedAt'] as const),
];

export const toPublicRecord = (record: PublicRecord): PublicRecord =>
  Object.fromEntries(PUBLIC_FIELDS.map((field) => [field, record[field]])) as unknown as PublicRecord;
