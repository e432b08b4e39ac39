import { srcTags } from '../../../lib/crop/cacheTags';
import type { PublicConfig, PublicRecord } from '../../../lib/crop/record';
import type { RepositoryOptions } from '../../../lib/crop/siteSetup';
import type { CropUpRecord } from '../knownPicture';
import { markPage } from '../nextCache';
import { apiUrl, infoUrl, setupAt } from '../site';
import { fetchJson, type Waiting } from './fetchJson';
import { loadInstalled } from './loadInstalled';

/** For a picture's record, or with no `src` for the settings. Apart from `init` it is plain data. */
export interface Question extends Waiting {
  src?: string;
  baseUrl?: string;
  grant?: string;
  /** Asks the library that is mounted in this process. */
  library?: { allowPrivate?: boolean };
  /** Its record may lack the placeholder, which a repository has to decode the picture for. */
  isLean?: boolean;
}

export type Answer = CropUpRecord | PublicConfig | undefined;

interface Mounted {
  getImage(src: string, options: Question['library']): Promise<CropUpRecord | undefined>;
}

interface Repository {
  findRecord(options: RepositoryOptions, src: string, isLean?: boolean): Promise<CropUpRecord | undefined>;
}

/** What is in this very process is asked directly, since a site that is being built answers no request. */
export async function answer(question: Question): Promise<Answer> {
  const { src, baseUrl, isLean } = question;
  const setup = setupAt(question);
  const isHere = typeof window === 'undefined';
  const getConfig = async () => setup?.config ?? fetchJson<PublicConfig>(apiUrl('config', baseUrl), question);
  if (src === undefined) return getConfig();

  const tags = srcTags(src);
  if (question.library || (isHere && setup?.by === 'mounted')) {
    await markPage({ tags });
    return (await loadInstalled<Mounted>('cropup/internal')).getImage(src, question.library);
  }
  if (isHere && setup?.repository)
    return (await loadInstalled<Repository>('cropup/internal/handler')).findRecord(
      setup.repository,
      src,
      isLean,
    );

  const [record, config] = await Promise.all([
    fetchJson<PublicRecord>(infoUrl(src, question), question, tags).catch((error: Error) => {
      if (error.cause !== 404) throw error;
    }),
    getConfig(),
  ]);
  return record ? { ...record, config } : undefined;
}
