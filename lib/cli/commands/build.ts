import { CROPS_FOLDER } from '../../crop/fileUrl';
import { buildSite } from '../../service/buildSite';
import { USUAL_WIDTHS } from '../../staticSite/chooseWidths';
import { SiteAddress } from '../../staticSite/SiteAddress';
import { printable } from '../../support/printable';
import { UsageError, readArguments, requireFolder } from '../command';
import { withPrintableErrors } from '../output';
import { Progress } from '../Progress';

const NAMES_SHOWN = 5;

export const command = withPrintableErrors({
  help: `Usage: cropup build <site> [options]

Run it after the site's own build. It writes every crop that the pages use into <site>/${CROPS_FOLDER}, framed as
cropup-edits.json says, and points the pages at them:

  <img src="/team/a.jpg" data-cropup="banner" sizes="100vw">   becomes a <picture>, with AVIF
  /api/img?src=team/a.jpg&args=1200x630                        becomes a file, in HTML and in CSS

  --all              Also take every other local <img>, in its own shape
  --from <folder>    Look for the originals there first
  --edits <file>     Another file of edits
  --url <url>        Where the site will be, such as https://example.com/blog/. Default: as its pages say
  --widths <list>    The widths to choose from. Default: ${USUAL_WIDTHS}

Keep .cropup between builds, and only what is new is encoded. If a picture is missing, private or in the
trash, no page is changed and the exit code is 1.`,

  async run(args) {
    const text = { type: 'string' } as const;
    const options = { all: { type: 'boolean' }, from: text, edits: text, url: text, widths: text } as const;
    const { values, positionals } = readArguments(args, options, 1);
    const [{ from, edits, url }, [folder = '']] = [values, positionals];
    const given = {
      address: url === undefined ? undefined : readAddress(url),
      widths: readWidths(values.widths),
    };
    await requireFolder(folder, 'the folder that the site was built into');
    if (from !== undefined) await requireFolder(from);

    const { build, address, unread } = await buildSite({
      ...{ folder, from, edits, takesAll: values.all ?? false, ...given },
      start: (label) => (total) => new Progress(label, total),
    });
    const warn = (message: string) => console.error(printable(message));
    if (!url && address.subPath !== '/')
      warn(`The pages say that the site is under ${address.subPath}. --url overrules that.`);
    if (build.problemCount > 0) {
      for (const problem of build.problems) warn(problem);
      warn(`cropup build: ${countOf(build.problemCount, 'problem')}, so no page was changed.`);
      return 1;
    }
    for (const warning of warningsOf(build, unread, from)) warn(`Warning: ${warning}`);
    console.log(summaryOf(build.totals, values.all));
  },
});

type Build = Awaited<ReturnType<typeof buildSite>>['build'];

function readAddress(url: string): SiteAddress {
  if (!/^(https?:\/\/[^/]|\/(?!\/))/i.test(url) || !URL.canParse(url, 'https://site.invalid'))
    throw new UsageError(
      `--url is "${url}". Expected one such as https://example.com/blog/, or only /blog/.`,
    );
  const { origin, pathname } = new URL(url, 'https://site.invalid');
  return new SiteAddress(pathname.replace(/\/*$/, '/'), url.startsWith('/') ? undefined : origin);
}

function readWidths(list?: string): number[] {
  if (list === undefined) return USUAL_WIDTHS;
  if (!/^\s*[1-9]\d{0,4}(\s*,\s*[1-9]\d{0,4})*\s*$/.test(list))
    throw new UsageError(`--widths is "${list}". Expected pixels with commas between, such as 400,800,1200.`);
  return [...new Set(list.split(',').map(Number))];
}

const countOf = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

const some = (names: string[]) =>
  names.slice(0, NAMES_SHOWN).join(', ') + (names.length > NAMES_SHOWN ? ', …' : '');

const sizeOf = (bytes: number) =>
  bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

function warningsOf({ unframed, otherOrigins, scriptWithUrl }: Build, unread: string[], from = '<folder>') {
  return [
    unframed.length > 0 &&
      `The file of edits has no framing for ${countOf(unframed.length, 'picture')}, so a suggestion made here stands in: ${some(unframed)}. Run "cropup edit ${from}", and commit the file.`,
    unread.length > 0 && `Left as they are, since CropUp does not read them: ${some(unread)}.`,
    otherOrigins.size > 0 &&
      `CropUp URLs on ${some([...otherOrigins])} are left as they are. If that is this site, give it as --url.`,
    scriptWithUrl &&
      `The scripts of ${scriptWithUrl} ask a server for pictures. In a Next.js site, wrap the config in withCropUp.`,
  ].filter((warning) => typeof warning === 'string');
}

function summaryOf(
  { pictures, files, fileBytes, encoded, pages, before, after }: Build['totals'],
  takesAll?: boolean,
) {
  if (pictures === 0)
    return `No page has a picture to crop.${takesAll ? '' : ' Give an <img> data-cropup="<args>", or run with --all.'}`;
  const change = before >= after ? `${sizeOf(before - after)} saved` : `${sizeOf(after - before)} more`;
  return (
    `${countOf(pictures, 'picture')}, ${countOf(files, 'file')} of ${sizeOf(fileBytes)} (${encoded} encoded), ${countOf(pages, 'page')} changed.\n` +
    `A visitor to all of them loads about ${sizeOf(after)} in place of ${sizeOf(before)}: ${change}.`
  );
}
