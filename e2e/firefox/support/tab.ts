import { expect } from '@playwright/test';

/** WebDriver's codes for keys that type nothing. */
export const KEYS = { shift: '\uE008', right: '\uE014', down: '\uE015' };

export const byRole = (role, name) => ({ type: 'accessibility', value: { role, name } });
export const byName = (name) => ({ type: 'accessibility', value: { name } });
export const byCss = (value) => ({ type: 'css', value });

const moveTo = ({ x, y }) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y) });
const [PRESS, RELEASE] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));

/** A tab that is worked with a real mouse and keyboard. In the first one, the address bar would keep the keyboard. */
export async function openTab({ send }) {
  const { context } = await send('browsingContext.create', { type: 'tab' });
  await send('browsingContext.setViewport', { context, viewport: { width: 1280, height: 720 } });
  const perform = (type, actions) =>
    send('input.performActions', { context, actions: [{ type, id: type, actions }] });

  async function evaluate(node, read) {
    const { result, exceptionDetails } = await send('script.callFunction', {
      functionDeclaration: `async (node) => JSON.stringify((await (${read})(node)) ?? null)`,
      arguments: [node],
      target: { context },
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.text);
    return JSON.parse(result.value);
  }

  /** Waits for an element that can be used, also while a page loads. */
  async function find(locator) {
    let node;
    await expect(async () => {
      const { nodes } = await send('browsingContext.locateNodes', { context, locator, maxNodeCount: 1 });
      expect(nodes, JSON.stringify(locator.value)).toHaveLength(1);
      node = { sharedId: nodes[0].sharedId };
      const isIdle = await evaluate(node, (found) => found.matches(':disabled, [aria-disabled=true]'));
      expect(isIdle, `${JSON.stringify(locator.value)} is disabled`).toBe(false);
    }).toPass({ timeout: 30_000, intervals: [100] });
    return node;
  }

  const read = async (locator, reader) => evaluate(await find(locator), reader);

  /** Where fractions of an element are on the screen. */
  async function pointIn(locator, [x, y] = [0.5, 0.5]) {
    const box = await read(locator, (node) => node.getBoundingClientRect());
    return { x: box.x + x * box.width, y: box.y + y * box.height };
  }

  const clickAt = (point) => perform('pointer', [moveTo(point), PRESS, RELEASE]);
  const strokes = (type, keys) => keys.map((value) => ({ type, value }));

  return {
    find,
    read,
    pointIn,
    clickAt,
    goto: (url) => send('browsingContext.navigate', { context, url, wait: 'complete' }),
    async click(locator) {
      await read(locator, (node) => node.scrollIntoView({ block: 'nearest' }));
      await clickAt(await pointIn(locator));
    },
    drag: (from, to) => perform('pointer', [moveTo(from), PRESS, { ...moveTo(to), duration: 100 }, RELEASE]),
    wheel: (at, deltaY) => perform('wheel', [{ ...moveTo(at), type: 'scroll', deltaX: 0, deltaY }]),
    /** Holds the keys down together. */
    press: (...keys) => perform('key', [...strokes('keyDown', keys), ...strokes('keyUp', keys.toReversed())]),
    type: (text) =>
      perform(
        'key',
        [...text].flatMap((key) => [...strokes('keyDown', [key]), ...strokes('keyUp', [key])]),
      ),
    pickFile: async (locator, file) =>
      send('input.setFiles', { context, element: await find(locator), files: [file] }),
  };
}
