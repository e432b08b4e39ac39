import { expect, photo, region, withServer } from './studio';

/** From 4:1 to 1:2, and small, so that a test's pictures have pixels enough. */
const ALIASES = Array.from({ length: 15 }, (_, index) => ({
  alias: `shape${index + 1}`,
  name: `Shape ${index + 1}`,
  width: 400 - 25 * index,
  height: 100,
}));

export const withLibrary = (env = {}) =>
  withServer({ config: { aliases: ALIASES }, env: { CROPUP_WARM: 'false', ...env } });

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

export const grid = (page) => page.getByRole('list', { name: 'Pictures' });
export const cards = (page) => grid(page).getByRole('link');
export const card = (page, path) => grid(page).getByRole('link', { name: path, exact: true });
export const tick = (page, path) => page.getByRole('checkbox', { name: `Select ${path}`, exact: true });
export const selectionBar = (page) => region(page, 'Selection');
export const dialog = (page) => page.getByRole('dialog');

export const expectSelected = (page, count) =>
  expect(selectionBar(page).getByRole('status')).toHaveText(`${count} selected`);

export const numbered = (folder, index) => `${folder}/${String(index).padStart(3, '0')}.jpg`;

/** Uploads pictures so that the newest first is the order given. */
export async function fill(server, paths) {
  const bytes = await photo(12, 8);
  const records = [];
  for (const path of paths.toReversed()) records.unshift(await server.upload(path, bytes));
  return records;
}

export const fillFolder = (server, folder, count) =>
  fill(
    server,
    Array.from({ length: count }, (_, index) => numbered(folder, index)),
  );

export const listed = async (server, query) =>
  (await server.json(`/api/images?${new URLSearchParams({ limit: '200', ...query })}`)).items;
