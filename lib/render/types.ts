import type { Crop, Description, OutputFormat, Rotation, Size, FileFormat } from '../crop';
import { turnSize } from '../crop/turn';
import type { Colour } from '../support/colour';

/** Upright 8-bit sRGB, with or without alpha. */
export interface Pixels extends Size {
  data: Buffer;
  channels: 3 | 4;
}

/** What the header of a file says. Sizes are as displayed. */
export interface FileFacts extends Size {
  format: FileFormat;
  frames: number;
  hasAlpha: boolean;
  /** Every page of a PDF or TIFF. */
  pages?: Size[];
  /** IPTC's word for how the picture came about, such as `trainedAlgorithmicMedia`. */
  sourceType?: string;
  /** Messages about the parts that cannot be drawn or read for certain. */
  notices?: string[];
  /**
   * Counts the changes in how files of this kind are decoded. It is part of the revision and of the names of
   * levels and renditions, so that none from an earlier edition is served.
   */
  edition?: number;
}

/** A stored original. */
export interface OriginalFile extends FileFacts {
  id: string;
  checksum: string;
  /** Its bytes are in a folder, bucket or origin that CropUp only reads, and not in the storage. */
  inSource?: true;
}

/** Everything that decides the bytes of a rendition, apart from the file itself. */
export interface Plan extends Crop {
  page: number;
  animated: boolean;
  format: OutputFormat;
  quality?: number;
  /** Encoded with low effort, since a final follows. */
  isDraft?: true;
  /** The format that a chart, a screenshot or a logo takes where that is smaller. */
  graphicAs?: GraphicFormat;
  /** The colour around `content`. */
  padding?: Colour;
  /** In place of `padding`: what continues the picture around `content`. Effects change it too. */
  fill?: Colour | 'blur';
  /** The colour behind the picture's clear parts, if they are not to stay clear. */
  matte?: Colour;
  /** In the order in which they are applied. With any, `output` is still the size of the crop alone. */
  effects?: EffectStep[];
  /** The picture that an effect lays over this one. */
  overlay?: Overlay;
  /** The file is turned first, so `window` lies on the turned picture. */
  rotation?: Rotation;
  /** The only metadata that the output carries. */
  credits?: Credits;
}

/** All but one of them may be empty. */
export type Credits = Pick<Description, 'credit' | 'copyright'> & Pick<FileFacts, 'sourceType'>;

export type Overlay = OriginalFile & Pick<Plan, 'rotation'>;

export type FinalFormat = 'avif' | 'webp' | 'jpeg';
export type GraphicFormat = 'png' | 'webp';

export interface EffectStep {
  name: string;
  settings: unknown;
}

export const pageSize = (file: FileFacts, page: number): Size =>
  file.pages?.[page - 1] ?? { width: file.width, height: file.height };

export const isAnimated = (file: FileFacts): boolean => file.frames > 1 && !file.pages;

export const turnFacts = (file: FileFacts, rotation?: Rotation): FileFacts =>
  rotation
    ? { ...file, ...turnSize(file, rotation), pages: file.pages?.map((page) => turnSize(page, rotation)) }
    : file;
