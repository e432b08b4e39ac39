export const PHONE = { hasTouch: true, isMobile: true, viewport: { width: 375, height: 740 } };

const between = (from, to, share) => ({
  x: from.x + (to.x - from.x) * share,
  y: from.y + (to.y - from.y) * share,
});

/**
 * Real touches, which go through Chromium's own gesture detection. Each carries its time, so a gesture is as quick
 * on a busy machine as on an idle one.
 */
export async function fingersOn(page) {
  const devTools = await page.context().newCDPSession(page);
  let clock = 0;

  function send(type, ...points) {
    clock = type === 'touchStart' ? Math.max(clock + 0.016, Date.now() / 1000) : clock + 0.016;
    const touchPoints = points.map((point, id) => ({ ...point, id }));
    return devTools.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: clock });
  }

  /** Each finger goes `[from, to]`, and is lifted in motion. */
  async function swipe(...ways) {
    await send('touchStart', ...ways.map(([from]) => from));
    for (const share of [0.25, 0.5, 0.75, 1])
      await send('touchMove', ...ways.map(([from, to]) => between(from, to, share)));
    await send('touchEnd');
  }

  async function tap(point) {
    await send('touchStart', point);
    await send('touchEnd');
  }

  return { send, swipe, tap };
}
