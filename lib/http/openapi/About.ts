import type { z } from 'zod';
import type { Parameters } from '../../urls/Parameters';

/** Bytes of one of these media types. */
export type MediaTypes = readonly string[];

/** What `/api/openapi.json` says of a route, beyond its method, path and access. */
export interface About {
  /** Client generators name their function after it, so it never changes. */
  id: string;
  summary: string;
  /** Reads every query parameter, at best with the handler's own code. It is run to learn what it asks for. */
  query?(parameters: Parameters): unknown;
  /** The JSON body. */
  body?: z.ZodType;
  /** The fields of a multipart body, beside its `file`. */
  form?: z.ZodObject;
  /** Whether the body may also be the bare file. */
  takesFile?: boolean;
  takesIfMatch?: boolean;
  /** By status: JSON, bytes, either of the two, or no body. Errors are the same everywhere, and are left out. */
  answers: Record<number, z.ZodType | MediaTypes | { json: z.ZodType; or: MediaTypes } | null>;
}

export const PICTURE: MediaTypes = ['image/jpeg', 'image/png', 'image/webp', 'image/avif', 'image/gif'];
