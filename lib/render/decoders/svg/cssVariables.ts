import { DOMParser, XMLSerializer, onErrorStopParsing, type Element } from '@xmldom/xmldom';
import { cascadeOf, isElement } from './cascade';
import { replaceCalls } from './cssValues';

type Variables = ReadonlyMap<string, string>;

const DEEPEST_NESTING = 16;

/** `undefined` if a variable is not set and has no fallback. */
function substitute(css: string, variables: Variables, depth = 0): string | undefined {
  if (!css.includes('var(')) return css;
  let isInvalid = depth > DEEPEST_NESTING;
  const text = replaceCalls(css, (name, [variable = '', ...fallback]) => {
    if (name !== 'var' || isInvalid) return undefined;
    const value =
      variables.get(variable.trim()) ?? (fallback.length > 0 ? fallback.join(',').trim() : undefined);
    const resolved = value && substitute(value, variables, depth + 1);
    isInvalid ||= resolved === undefined;
    return resolved;
  });
  return isInvalid ? undefined : text;
}

function variablesOf(declared: Variables, inherited: Variables): Variables {
  const own = [...declared].filter(([name]) => name.startsWith('--'));
  if (own.length === 0) return inherited;
  const written = new Map([...inherited, ...own]);
  const variables = new Map(inherited);
  for (const [name, value] of own) {
    const resolved = substitute(value, written);
    if (resolved === undefined) variables.delete(name);
    else variables.set(name, resolved);
  }
  return variables;
}

/** librsvg knows no `var()`, so each element is given the values that a browser would work out for it. */
export function withVariablesResolved(markup: string): string {
  const document = new DOMParser({ onError: onErrorStopParsing }).parseFromString(
    withEntitiesExpanded(markup),
    'image/svg+xml',
  );
  const all = [...document.getElementsByTagName('*')];
  const declaredOn = cascadeOf(
    all.filter(({ localName }) => localName === 'style').map((sheet) => sheet.textContent ?? ''),
  );
  // Taken before anything is changed, because a `<use>` draws its target anew with its own variables.
  const originals = new Map(
    all.map((element) => [
      element,
      {
        declared: declaredOn(element),
        attributes: [...element.attributes].map(({ name, value }) => ({ name, value })),
      },
    ]),
  );
  const byId = new Map(all.map((element) => [element.getAttribute('id'), element]));
  const copies: Element[] = [];
  let everywhere: Variables | undefined;

  function resolve(element: Element, original: Element, inherited: Variables, depth: number): void {
    const { declared = new Map<string, string>(), attributes = [] } = originals.get(original) ?? {};
    const variables = variablesOf(declared, inherited);
    everywhere ??= variables;
    for (const { name, value } of attributes)
      element.setAttribute(name, substitute(value, variables) ?? 'inherit');
    const style = [...declared]
      .filter(([name]) => !name.startsWith('--'))
      .map(([name, value]) => `${name}:${substitute(value, variables) ?? 'inherit'}!important`);
    if (declared.size > 0) element.setAttribute('style', style.join(';'));

    const originalChildren = [...original.childNodes].filter(isElement);
    [...element.childNodes]
      .filter(isElement)
      .forEach((child, index) => resolve(child, originalChildren[index] ?? child, variables, depth));

    const link =
      element.localName === 'use' ? attributes.find(({ name }) => /^(\w+:)?href$/.test(name)) : undefined;
    const target = link && byId.get(link.value.slice(1));
    if (!target || variables === everywhere || depth > DEEPEST_NESTING) return;
    const copy = target.cloneNode(true) as Element;
    const id = `copy-with-variables-${copies.push(copy)}`;
    resolve(copy, target, variables, depth + 1);
    copy.setAttribute('id', id);
    element.setAttribute(link.name, `#${id}`);
  }

  const root = document.documentElement;
  if (!root) return markup;
  resolve(root, root, new Map(), 0);
  const definitions = root.appendChild(document.createElementNS(root.namespaceURI, 'defs'));
  for (const copy of copies) definitions.appendChild(copy);
  return new XMLSerializer().serializeToString(root);
}

/** Illustrator declares entities of its own, which this parser does not read. */
function withEntitiesExpanded(markup: string): string {
  const entities = new Map(
    [...markup.matchAll(/<!ENTITY\s+(\S+)\s+(["'])(.*?)\2/gs)].map(([, name, , text]) => [name, text]),
  );
  return markup.replace(/&([\w.-]+);/g, (reference, name: string) => entities.get(name) ?? reference);
}
