import { parseArgs } from '../crop';
import { findAlias } from '../crop/alias';
import { pathKeyOf } from '../crop/pathKey';
import { parseQuery } from '../delivery/parseQuery';
import type { RepositoryPicture, RepositoryPictures } from '../repository/RepositoryPictures';
import type { SiteConfig } from '../settings/siteConfig';
import { remoteUrlOf } from '../sources/origin/hosts';
import { isCropUpError, quote, toCropUpError } from '../support/errors';
import { checkPath } from '../support/picturePaths';
import { invalid, problemOf } from '../support/problems';
import { keyOf, type Want } from './wants';

/** One picture, and what the pages want of it. */
export interface Need {
  picture: RepositoryPicture;
  /** Each with the first place that wants it. */
  wants: { want: Want; where: string; isFallback: boolean }[];
}

/** Finds the picture of every want, and what is wrong with those that cannot be met. */
export class Needs {
  readonly byPicture = new Map<string, Need>();
  /** Files that `--all` leaves as they are, because CropUp does not read them. */
  readonly unread = new Set<string>();
  private readonly outcomes = new Map<string, { problem?: string }>();

  /** `originals` are asked in their order. `folders` names them in messages. */
  constructor(
    private readonly originals: RepositoryPictures[],
    private readonly folders: string,
    private readonly site: SiteConfig,
  ) {}

  /** Gives the problem, if there is one. A tag that `isOptional` is left alone where a crop would gain nothing. */
  async add(want: Want, where: () => string, isOptional = false): Promise<string | undefined> {
    const key = `${isOptional} ${keyOf(want)}`;
    if (!this.outcomes.has(key)) {
      const problem = await this.take(want, where(), isOptional).catch((error: unknown) =>
        problemOf(toCropUpError(error).status < 500 ? toCropUpError(error) : error),
      );
      this.outcomes.set(key, { problem: problem ?? undefined });
    }
    return this.outcomes.get(key)?.problem;
  }

  private async take(want: Want, where: string, isOptional: boolean): Promise<void> {
    const asked = want.kind === 'url' ? parseQuery(new URLSearchParams(want.query)) : undefined;
    const { alias } = want.kind === 'img' ? parseArgs(want.args) : asked!.variant.args;
    if (alias) findAlias(this.site.aliases, alias);
    if (remoteUrlOf(want.src))
      throw invalid(
        `${quote(want.src)} is on another server. A build takes only pictures of the repository.`,
      );

    let own;
    try {
      own = await this.find(checkPath(want.src));
    } catch (error) {
      if (isOptional && isCropUpError(error, 'unsupported_format')) return void this.unread.add(want.src);
      throw invalid(`${quote(want.src)}: ${problemOf(error)}`);
    }
    const picture = own ?? (asked?.fallback ? await this.find(asked.fallback) : undefined);
    if (!picture) {
      const advice = await Promise.all(this.originals.map((each) => each.adviceFor(want.src)));
      throw invalid(
        `There is no picture ${quote(want.src)} in ${this.folders}. ${advice.find(Boolean) ?? ''}`.trim(),
      );
    }
    const { path, format } = picture.record;
    if (picture.isTrashed)
      throw invalid(`${quote(path)} is in the trash. Restore it, or take it off the page.`);
    if (picture.record.private)
      throw invalid(`${quote(path)} is private. Make it public, or take it off the page.`);
    if (isOptional && (format === 'svg' || format === 'pdf')) return;

    const need = this.byPicture.get(pathKeyOf(path)) ?? { picture, wants: [] };
    this.byPicture.set(pathKeyOf(path), need);
    need.wants.push({ want, where, isFallback: !own });
  }

  private async find(src: string): Promise<RepositoryPicture | undefined> {
    for (const pictures of this.originals) {
      const picture = await pictures.find(src);
      if (picture) return picture;
    }
    return undefined;
  }
}
