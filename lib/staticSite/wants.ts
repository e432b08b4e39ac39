import type { Size } from '../crop';
import type { Accepted } from '../delivery/chooseFormat';

/** All the files of one `<img>`. */
export interface ImgWant {
  kind: 'img';
  /** The picture's path. */
  src: string;
  args: string;
  /** As far as the tag says. */
  box: Partial<Size>;
  /** The tag has `sizes`, so it may be shown at any width. */
  hasSizes: boolean;
  /** The tag has a `srcset` of its own, and needs only a `src`. */
  hasSrcset: boolean;
}

/** The one file that a URL stands for. */
export interface UrlWant {
  kind: 'url';
  src: string;
  /** As `/api/img` takes it. */
  query: string;
  accepted: Accepted;
  /** Where the page expects it, if not under a name of its content. */
  file?: string;
}

/** What a page needs of a picture. It is plain data, and equal wants of all pages are made once. */
export type Want = ImgWant | UrlWant;

export interface MadeFile extends Size {
  /** Its path in the site, which needs no escaping in a URL. */
  name: string;
  bytes: number;
}

export interface MadeImg {
  /** For `width` and `height`. */
  size: Size;
  alt: string;
  objectPosition?: string;
  src: MadeFile;
  /** In a format that every client takes. */
  candidates: MadeFile[];
  /** The same in a newer format. */
  source?: { type: string; candidates: MadeFile[] };
}

export const keyOf = (want: Want): string => JSON.stringify(want);
