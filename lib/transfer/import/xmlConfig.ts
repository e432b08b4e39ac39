import { DOMParser, type Element as XmlElement } from '@xmldom/xmldom';
import { toAliasName } from '../../crop/alias';
import { parseSiteConfig, type SiteAlias, type SiteConfig } from '../../settings/siteConfig';
import { decodeText } from '../../support/decodeText';
import { messageOf, quote } from '../../support/errors';
import { invalid, within } from '../../support/problems';
import { decodeFile } from '../../marks/read/decodeFile';
import { Fields, fieldKey } from '../../marks/read/Fields';

interface Element {
  name: string;
  attributes: Fields;
  children: Element[];
}

interface Position {
  lineNumber?: number;
  columnNumber?: number;
}

const KNOWN = ['referencewidth', 'referenceheight', 'alias', 'name', 'width', 'height'];

/** An Eksponent CropUp configuration, by itself or inside a web.config, and what of it has no counterpart. */
export function convertXmlConfig(bytes: Buffer, encoding?: string): { config: SiteConfig; notes: string[] } {
  // Valid UTF-8 is seldom anything else, and editors change the encoding without changing the declaration.
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 200))?.[1];
  const { text, note } = decodeFile(
    bytes,
    encoding ?? (decodeText(bytes) === undefined ? declared : undefined),
  );
  const root = findElement(parseXml(text.trim()), 'cropup');
  if (!root) throw invalid('There is no <cropUp> element.');
  const elsewhere = root.attributes.text('configSource');
  if (elsewhere) throw invalid(`Its <cropUp> element only points to ${elsewhere}. Convert that file.`);

  const notes = note ? [note] : [];
  const steps = root.children.flatMap((child) => (child.name === 'croppings' ? child.children : child));
  let aliases: SiteAlias[] = [];
  for (const step of steps) {
    const given = step.attributes.text('alias') ?? '';
    if (step.name === 'add')
      aliases.push(within(`<add alias=${quote(given)}>`, () => toAlias(step.attributes, given, notes)));
    else if (step.name === 'remove') aliases = aliases.filter(({ alias }) => alias !== toAliasName(given));
    else if (step.name === 'clear') aliases = [];
    else notes.push(`<${step.name}> has no counterpart, and was left out.`);
  }
  const names = [root, ...steps.filter(({ name }) => name === 'add')].flatMap(({ attributes }) =>
    attributes.entries.map(([name]) => name),
  );
  for (const name of new Set(names)) {
    if (!KNOWN.includes(fieldKey(name)))
      notes.push(`The attribute ${name} has no counterpart, and was left out.`);
  }

  const [referenceWidth] = root.attributes.numbers('pixel', 'referenceWidth') ?? [];
  const [referenceHeight] = root.attributes.numbers('pixel', 'referenceHeight') ?? [];
  const json = JSON.stringify({ referenceWidth, referenceHeight, aliases });
  try {
    return { config: parseSiteConfig(Buffer.from(json), 'It gives no valid configuration'), notes };
  } catch (error) {
    throw invalid(messageOf(error));
  }
}

function toAlias(attributes: Fields, given: string, notes: string[]): SiteAlias {
  const alias = toAliasName(given);
  if (!alias) throw invalid('It needs an alias with Latin letters or digits.');
  if (alias !== given)
    notes.push(`The alias ${quote(given)} is now "${alias}". Old URLs and imports follow that.`);
  const [width, height] = attributes.required('pixel', 'width', 'height');
  return { alias, name: attributes.text('name') ?? given, width, height };
}

function parseXml(text: string): Element[] {
  let problem: string | undefined;
  const parser = new DOMParser({
    // Without a throw the parser would guess, even at a tag that is never closed.
    onError(_level, message, { locator }: { locator?: Position }) {
      problem ??= `This is not valid XML (line ${lineOfNextTag(text, locator)}): ${message.split('\n')[0]}`;
      throw new Error(problem);
    },
  });
  try {
    const root = parser.parseFromString(text, 'text/xml').documentElement;
    return root ? [toElement(root)] : [];
  } catch (error) {
    throw invalid(problem ?? `Cannot read this XML. ${messageOf(error)}`);
  }
}

/** The parser tells where the last thing that it could read begins, which may be the text before a wrong tag. */
function lineOfNextTag(text: string, { lineNumber = 1, columnNumber = 1 }: Position = {}): number {
  const lines = text.split('\n').slice(Math.max(lineNumber, 1) - 1);
  const ahead = lines.findIndex((line, index) => line.includes('<', index === 0 ? columnNumber - 1 : 0));
  return Math.max(lineNumber, 1) + Math.max(ahead, 0);
}

const toElement = ({ localName, attributes, children }: XmlElement): Element => ({
  name: localName?.toLowerCase() ?? '',
  attributes: new Fields(
    [...attributes]
      .filter(({ name }) => !/^xmlns(:|$)/.test(name))
      .map(({ localName, value }) => [localName ?? '', value]),
  ),
  children: [...children].map(toElement),
});

function findElement(elements: Element[], name: string): Element | undefined {
  for (const element of elements) {
    const found = element.name === name ? element : findElement(element.children, name);
    if (found) return found;
  }
  return undefined;
}
