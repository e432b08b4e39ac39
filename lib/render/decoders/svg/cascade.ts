import type { Element, Node } from '@xmldom/xmldom';
import { compile, type Options } from 'css-select';
import { parse, type AtRule, type Container, type Declaration } from 'postcss';

export const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;
const childrenOf = (node: Node) => [...node.childNodes];

const adapter = {
  isTag: isElement,
  getChildren: childrenOf,
  getName: (element: Element) => element.localName ?? '',
  getParent: ({ parentNode }: Node) => (parentNode && isElement(parentNode) ? parentNode : null),
  getSiblings: (node: Node) => (node.parentNode ? childrenOf(node.parentNode) : [node]),
  getText: (node: Node) => node.textContent ?? '',
  getAttributeValue: (element: Element, name: string) => element.getAttribute(name) ?? undefined,
  hasAttrib: (element: Element, name: string) => element.hasAttribute(name),
  removeSubsets: (nodes: Node[]) => nodes,
} satisfies Options<Node, Element>['adapter'];

const [CLASS, ID, INLINE, IMPORTANT] = [1e3, 1e6, 1e9, 1e10];

function specificityOf(selector: string): number {
  const count = (pattern: RegExp) => selector.match(pattern)?.length ?? 0;
  return count(/#/g) * ID + count(/[.[]|:(?!not|is|where)/g) * CLASS + count(/(^|[\s>+~(])[a-z]/gi);
}

/** Media queries are evaluated for a screen with a light colour scheme. */
const applies = ({ name, params }: AtRule) =>
  name === 'layer' ||
  name === 'supports' ||
  (name === 'media' && /^(screen|all|\(prefers-color-scheme:\s*light\))$/.test(params));

const declarationsOf = ({ nodes = [] }: Container) => nodes.filter((node) => node.type === 'decl');

/** Browsers skip what they cannot read. */
function orSkip<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

function rulesOf({
  nodes = [],
}: Container): { matches(element: Element): boolean; weight: number; declarations: Declaration[] }[] {
  return nodes.flatMap((node) => {
    if (node.type === 'atrule' && applies(node)) return rulesOf(node);
    if (node.type !== 'rule') return [];
    const ruleFor = (selector: string) => ({
      matches: compile<Node, Element>(selector, { adapter, xmlMode: true }),
      weight: specificityOf(selector),
      declarations: declarationsOf(node),
    });
    return node.selectors.flatMap((selector) => orSkip(() => [ruleFor(selector)]));
  });
}

/** Gives a function that tells the value that wins, for each property that is set on an element itself. */
export function cascadeOf(styleSheets: string[]): (element: Element) => Map<string, string> {
  const rules = styleSheets.flatMap((css) => orSkip(() => rulesOf(parse(css, { map: false }))));
  return (element) => {
    const inline = orSkip(() => declarationsOf(parse(element.getAttribute('style') ?? '', { map: false })));
    const declared = [
      ...rules.filter(({ matches }) => matches(element)),
      { weight: INLINE, declarations: inline },
    ]
      .flatMap(({ weight, declarations }) =>
        declarations.map(({ prop, value, important }) => ({
          prop,
          value,
          weight: weight + (important ? IMPORTANT : 0),
        })),
      )
      .sort((a, b) => a.weight - b.weight);
    return new Map(declared.map(({ prop, value }) => [prop, value]));
  };
}
