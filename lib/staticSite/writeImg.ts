import type { HtmlElement } from './htmlElements';
import type { Change, PageText } from './pageText';
import type { MadeFile, MadeImg } from './wants';

/** `undefined` for a percentage, and for anything else that is no length in pixels. */
export function pixelsIn({ attributes }: HtmlElement, side: 'width' | 'height'): number | undefined {
  return Number(/^\s*(\d+(?:\.\d+)?)(?:px)?\s*$/.exec(attributes.get(side)?.value ?? '')?.[1]) || undefined;
}

/** The changes that give an `<img>` its files. No attribute that it has is touched, but `src` and `style`. */
export function writeImg(
  element: HtmlElement,
  made: MadeImg,
  page: PageText,
  urlOf: (name: string) => string,
): Change[] {
  const { attributes } = element;
  const valueOf = (name: string) => attributes.get(name)?.value;
  const escape = (text: string) =>
    text.replace(
      page.isUnicode ? /[&"<>\r]/g : /[&"<>\r]|\P{ASCII}/gu,
      (each) => NAMED[each] ?? `&#${each.codePointAt(0)};`,
    );
  const markup = (values: Record<string, string | number | undefined>) =>
    Object.entries(values)
      .flatMap(([name, value]) => (value === undefined ? [] : ` ${name}="${escape(`${value}`)}"`))
      .join('');
  const srcset = (files: MadeFile[]) => files.map(({ name, width }) => `${urlOf(name)} ${width}w`).join(', ');

  const { width, height } = made.size;
  const loading =
    valueOf('loading') ?? (valueOf('fetchpriority')?.toLowerCase() === 'high' ? undefined : 'lazy');
  const isRelative = (['width', 'height'] as const).some(
    (side) => attributes.has(side) && !pixelsIn(element, side),
  );
  const hasChoice = made.candidates.length > 0;
  const isAuto = hasChoice && !attributes.has('sizes') && loading?.toLowerCase() === 'lazy' && !isRelative;
  const fallback = isRelative ? '100vw' : `(max-width: ${width}px) 100vw, ${width}px`;
  const sizes = hasChoice ? (valueOf('sizes') ?? (isAuto ? `auto, ${fallback}` : fallback)) : undefined;
  const style = [
    made.objectPosition && `object-position:${made.objectPosition}`,
    // With `sizes="auto"`, a browser takes a picture whose CSS sides are both auto for 300 × 150.
    isAuto && `contain-intrinsic-size:${width}px ${height}px`,
  ]
    .filter(Boolean)
    .join(';');
  const added = Object.entries({
    ...{ srcset: hasChoice ? srcset(made.candidates) : undefined, sizes },
    ...(!isRelative && { width, height }),
    ...{ loading, alt: made.alt || undefined, style: style || undefined },
  }).filter(([name]) => !attributes.has(name));

  const src = attributes.get('src')!;
  const changes: Change[] = [
    { ...src, text: markup({ src: urlOf(made.src.name), ...Object.fromEntries(added) }).trim() },
  ];
  const own = attributes.get('style');
  // The author's declarations come last, and so win.
  if (own && style) {
    const rest = page.text.slice(own.raw.start, own.raw.end);
    // Only inserted, since a URL in it may change too.
    if (own.quote) changes.push(insert(own.raw.start, `${style};`));
    else if (/^[^"]+$/.test(rest))
      changes.push(insert(own.raw.start, `"${style};`), insert(own.raw.end, '"'));
    else changes.push({ ...own, text: `style="${style};${rest.replaceAll('"', '&quot;')}"` });
  }
  if (!made.source) return changes;

  // Neither element takes a place of its own in a grid or a flex box.
  const source = `<source${markup({ type: made.source.type, srcset: srcset(made.source.candidates), sizes, hidden: '' })}>`;
  const isWrapped = element.parentName === 'picture';
  changes.push(insert(element.start, isWrapped ? source : `<picture style="display:contents">${source}`));
  return isWrapped ? changes : [...changes, insert(element.end, '</picture>')];
}

const insert = (at: number, text: string): Change => ({ start: at, end: at, text });

const NAMED: Record<string, string> = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };
