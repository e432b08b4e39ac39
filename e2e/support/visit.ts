import { expect } from '@playwright/test';
import { decode } from './pictures';

/** Notes what goes wrong while a page is used, how far its layout shifts, and the bytes of its pictures. */
export async function watchVisit(page) {
  const faults = [];
  const pictures = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /hydrat/i.test(message.text()) && faults.push(message.text()));
  page.on('response', (response) => {
    if (response.status() >= 400 && !response.url().endsWith('favicon.ico'))
      faults.push(`${response.status()} ${response.url()}`);
    else if (response.request().resourceType() === 'image') pictures.push(response.body().catch(() => []));
  });
  // Late enough that a picture with no room of its own would move what is below it.
  await page.route('**/*', async (route) => {
    if (route.request().resourceType() === 'image') await new Promise((resolve) => setTimeout(resolve, 150));
    await route.continue();
  });
  await page.addInitScript(() => {
    window.shift = 0;
    new PerformanceObserver((list) =>
      list.getEntries().forEach(({ value }) => (window.shift += value)),
    ).observe({
      type: 'layout-shift',
      buffered: true,
    });
  });
  return {
    faults,
    shift: () => page.evaluate(() => window.shift),
    bytes: async () => (await Promise.all(pictures)).reduce((sum, { length }) => sum + length, 0),
  };
}

export const expectLoaded = (page, count) =>
  expect
    .poll(
      () => page.locator('img').evaluateAll((all) => all.map((img) => img.complete && img.naturalWidth > 0)),
      {
        timeout: 60_000,
      },
    )
    .toEqual(Array(count).fill(true));

/** Whether a box on the screen shows this point of a `positionPicture`. */
export async function showsPoint(locator, { x, y }) {
  const { width, height, at } = await decode(await locator.screenshot());
  const [[left, top], [right, bottom]] = [at(2, 2), at(width - 3, height - 3)];
  return left <= x * 255 && x * 255 <= right && top <= y * 255 && y * 255 <= bottom;
}

export const expectShown = (locator, point) =>
  expect.poll(() => showsPoint(locator, point), `${locator} shows the focus`).toBe(true);
