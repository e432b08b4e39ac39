import { CROPS_FOLDER } from '../crop/fileUrl';
import type { RepositoryPicture } from '../repository/RepositoryPictures';
import { isCropUpError } from '../support/errors';
import { problemOf } from '../support/problems';
import { forEachAtOnce, type StartProgress } from '../transfer/batches';
import { CropFiles, isCropFile, type CropParts } from './CropFiles';
import { cropsNamedIn, isText, wantsOfFile } from './fileUrls';
import { isPage } from './findAddress';
import type { Need, Needs } from './Needs';
import { Pages } from './Pages';
import { readPage, type PageRules, type Spot } from './readPage';
import { keyOf, type MadeFile, type MadeImg } from './wants';

export interface BuildParts extends CropParts {
  rules: PageRules;
  needs: Needs;
  /** How many pictures are worked on side by side. */
  atOnce: number;
  /** Gives a picture that nobody has framed its suggestion. */
  frame(picture: RepositoryPicture): Promise<RepositoryPicture>;
}

const MOST_PROBLEMS_KEPT = 50;

const isSheet = (name: string) => /\.css$/i.test(name);

/** One run of `cropup build`. It holds one page at a time, and changes none until every crop is there. */
export class SiteBuild {
  readonly problems: string[] = [];
  problemCount = 0;
  readonly unframed: string[] = [];
  /** Those of CropUp URLs that were left alone. */
  readonly otherOrigins = new Set<string>();
  /** A script that holds a CropUp URL, which will put it back into the page. */
  scriptWithUrl?: string;
  readonly totals = { pictures: 0, files: 0, fileBytes: 0, encoded: 0, pages: 0, before: 0, after: 0 };

  private readonly pages: Pages;
  private readonly made = new Map<string, MadeImg | MadeFile>();
  private readonly inUse = new Set<string>();
  private readonly changedSheets = new Set<string>();
  private pageCount = 0;

  constructor(private readonly parts: BuildParts) {
    this.pages = new Pages(parts.site, parts.cache);
  }

  async run(start: (label: string) => StartProgress): Promise<void> {
    await this.findNeeds();
    if (this.problemCount === 0) await this.makeFiles(start('Pictures'));
    if (this.problemCount > 0) return;
    const progress = start('Pages')(this.pageCount);
    // Style sheets first, since a page may hold the hash of one.
    for (const isDue of [isSheet, isPage])
      for await (const name of this.parts.site.files()) {
        if (!isDue(name)) continue;
        await this.rewrite(name);
        progress.step();
      }
    progress.finish();
    await this.removeUnused();
  }

  private report(where: string, problem?: string): void {
    if (problem && ++this.problemCount <= MOST_PROBLEMS_KEPT) this.problems.push(`${where}: ${problem}`);
  }

  private async findNeeds(): Promise<void> {
    const { site, rules, needs } = this.parts;
    for await (const name of site.files()) {
      if (!isText(name)) continue;
      const page = isPage(name) || isSheet(name) ? await this.pages.read(name) : undefined;
      const text = page?.text ?? (await site.read(name)).toString('latin1');
      const placeOf = (at: number) => () => `${site.fileAt(name)}:${text.slice(0, at).split('\n').length}`;
      if (page) this.pageCount++;
      if (/__next_f.*\/api\/img\?/.test(text)) this.scriptWithUrl ??= site.fileAt(name);

      for (const spot of page ? readPage(name, page, rules) : []) {
        const where = placeOf(spot.at);
        if ('otherOrigin' in spot) this.otherOrigins.add(spot.otherOrigin);
        const problem =
          'want' in spot
            ? await needs.add(spot.want, where, 'isOptional' in spot && spot.isOptional)
            : 'problem' in spot && spot.problem;
        if (problem) this.report(where(), problem);
      }
      const problems = new Map<string, number>();
      for (const { name: slice, at } of cropsNamedIn(text)) {
        // A slice would keep the page's whole text in memory.
        const file = Buffer.from(slice).toString();
        this.inUse.add(file);
        for (const want of wantsOfFile(file)) {
          const problem = await needs.add(want, placeOf(at));
          if (problem && !problems.has(problem)) problems.set(problem, at);
        }
      }
      for (const [problem, at] of problems) this.report(placeOf(at)(), problem);
    }
  }

  private async makeFiles(start: StartProgress): Promise<void> {
    const { needs, atOnce } = this.parts;
    const progress = start(needs.byPicture.size);
    async function* each() {
      yield* needs.byPicture.values();
    }
    await forEachAtOnce(each(), atOnce, async (need) => {
      await this.makeFilesOf(need);
      progress.step();
    });
    progress.finish();
    this.unframed.sort();
  }

  private async makeFilesOf({ picture: found, wants }: Need): Promise<void> {
    const { totals } = this;
    const { path } = found.record;
    const blame = (where: string) => (error: unknown) =>
      void this.report(
        where,
        `${path}: ${isCropUpError(error, 'source_changed') ? error.message : problemOf(error)}`,
      );
    if (found.isUnframed) this.unframed.push(path);
    const picture = found.isUnframed ? await this.parts.frame(found).catch(blame(wants[0]!.where)) : found;
    if (!picture) return;

    const files = new CropFiles(picture, this.parts);
    const loaded: number[] = [];
    const make = async ({ want, isFallback }: Need['wants'][number]) => {
      const made = await (want.kind === 'img' ? files.forImg(want) : files.forUrl(want, { isFallback }));
      this.made.set(keyOf(want), made);
      loaded.push(bytesLoadedFor(made));
    };
    await Promise.all(wants.map((each) => make(each).catch(blame(each.where))));

    for (const [name, bytes] of files.written) {
      this.inUse.add(name);
      totals.files++;
      totals.fileBytes += bytes;
    }
    totals.pictures++;
    totals.encoded += files.encoded;
    totals.before += picture.bytes;
    totals.after += Math.max(0, ...loaded);
  }

  private async rewrite(name: string): Promise<void> {
    const page = await this.pages.read(name);
    const changes = [];
    for (const spot of readPage(name, page, this.parts.rules)) changes.push(...(await this.changesAt(spot)));
    const bytes = await this.pages.write(name, page, changes);
    if (!bytes.equals(page.bytes)) this.totals.pages++;
    if (isSheet(name) && changes.length > 0) this.changedSheets.add(name);
  }

  private async changesAt(spot: Spot) {
    if ('sheet' in spot)
      return this.changedSheets.has(spot.sheet) ? spot.write(await this.parts.site.read(spot.sheet)) : [];
    const made = 'want' in spot && this.made.get(keyOf(spot.want));
    if (!made || !('write' in spot)) return [];
    return 'isOptional' in spot ? spot.write(made as MadeImg) : spot.write(made as MadeFile);
  }

  /** A generator leaves them from build to build, and one may be of a picture that has been hidden since. */
  private async removeUnused(): Promise<void> {
    const { site } = this.parts;
    if (!site.has(CROPS_FOLDER)) return;
    for await (const name of site.files(`${CROPS_FOLDER}/`))
      if (isCropFile(name) && !this.inUse.has(name)) await site.remove(name);
  }
}

/** What a browser of today loads where it would take the `src`. */
function bytesLoadedFor(made: MadeImg | MadeFile): number {
  if (!('src' in made)) return made.bytes;
  return (made.source?.candidates.find(({ width }) => width === made.src.width) ?? made.src).bytes;
}
