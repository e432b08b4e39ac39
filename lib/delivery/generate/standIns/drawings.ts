import { centreOf } from '../../../crop/rect';
import { element } from '../../../render/artwork/markup';
import { layOutText } from '../../../render/lettering/layOutText';

/** Both are drawn on a square of this side. */
export const SIDE = 100;
export const AVATAR_GROUND = '#dde1e6';

/** A head and shoulders, for a ground of `AVATAR_GROUND`. */
export const drawAvatar = (): string =>
  element(
    'g',
    { fill: '#97a0ab' },
    element('circle', { cx: 50, cy: 39, r: 18 }) +
      element('path', { d: 'M15 100C15 75 30 63 50 63S85 75 85 100Z' }),
  );

const KINDS: [colour: string, extensions: RegExp][] = [
  ['#2b62b8', /^(docx?|dotx?|odt|rtf|txt|md|pages)$/],
  ['#1f7a48', /^(xls[xm]?|ods|csv|tsv|numbers)$/],
  ['#c2501c', /^(pptx?|ppsx?|odp|key)$/],
  ['#8a6410', /^(zip|rar|7z|tar|t?gz|bz2)$/],
  ['#7a45b5', /^(mp3|wav|ogg|flac|m4a|wma|aac)$/],
  ['#b52d5c', /^(mp4|m4v|mov|avi|wmv|mkv|webm|mpe?g|flv|swf)$/],
  ['#12757f', /^(html?|css|js|json|xml|xslt?|as[pc]x|sql)$/],
];
const OTHER_KIND = '#59626d';
const LABEL = { x: 8, y: 50, width: 70, height: 30 };

/** A sheet with a folded corner, and a label in the colour of its kind. */
export async function drawFileIcon(extension: string): Promise<string> {
  const outline = { stroke: '#8b949e', 'stroke-width': 3, 'stroke-linejoin': 'round' };
  const sheet =
    element('path', { d: 'M18 5H62L86 29V95H18Z', fill: '#fff', ...outline }) +
    element('path', { d: 'M62 5V29H86Z', fill: '#dde1e6', ...outline });
  if (!extension) return sheet;

  const fill = KINDS.find(([, extensions]) => extensions.test(extension))?.[0] ?? OTHER_KIND;
  const { path, ink } = await layOutText(extension.toUpperCase(), { font: 'sans-bold', size: 23 });
  const [from, to] = [centreOf(ink), centreOf(LABEL)];
  const scale = Math.min(1, (LABEL.width - 10) / ink.width);
  const transform = `translate(${to.x} ${to.y}) scale(${scale}) translate(${-from.x} ${-from.y})`;
  return (
    sheet + element('rect', { ...LABEL, rx: 4, fill }) + element('path', { d: path, fill: '#fff', transform })
  );
}
