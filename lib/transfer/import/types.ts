import type { ExportedPicture } from '../export/format';
import type { FocusFile } from './focusFile';
import type { FoundMarks } from '../../marks/sidecar';

export interface ImportOptions {
  /** Without one, the focus file is applied to the pictures that the library has. */
  folder?: string;
  focus?: FocusFile;
  formerPaths?: { file: string; encoding?: string };
  /** A folder of the library to put everything in. */
  prefix?: string;
  dryRun?: boolean;
  suggest?: boolean;
  private?: boolean;
  overwriteFiles?: boolean;
  overwriteEdits?: boolean;
  /** Stops the run once the files in hand are saved. */
  signal?: AbortSignal;
}

export interface Incoming {
  /** Its path in the library, before any prefix. */
  path: string;
  file: string;
  sidecar?: string;
  /** From a focus file, which goes before a sidecar. */
  found?: FoundMarks;
  exported?: ExportedPicture;
}
