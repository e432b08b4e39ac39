import type { PublicConfig } from './record';

/** Where the pictures of a repository are. */
export interface RepositoryOptions {
  /** The folder of pictures, or the URL at which it is served. Default: `./public`. */
  folder?: string;
  /** Default: `./cropup-edits.json`, which may then be absent. */
  edits?: string;
  /** Default: `./cropup.config.json`, which may then be absent. */
  config?: string;
  /** Strangers get only sides that are multiples of it. Default: `CROPUP_SIZE_STEP`, or else 100. */
  sizeStep?: number;
}

/** What `withCropUp` tells a site's components, on the server and in the browser. */
export interface SiteSetup {
  /** Who makes the pictures: `cropup build`, `createHandler`, or the whole of CropUp inside the site. */
  by: 'build' | 'handler' | 'mounted';
  config?: PublicConfig;
  repository?: RepositoryOptions;
  /** Changes with any picture or edit. It stands in for the revision where a page has no record. */
  version?: string;
}
