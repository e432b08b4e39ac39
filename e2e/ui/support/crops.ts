export const tiles = (page) => page.getByRole('toolbar', { name: 'All crops' }).getByRole('button');
export const tile = (page, name) =>
  tiles(page).and(page.getByRole('button', { name: new RegExp(`^${name},`) }));
export const progress = (page) => page.getByRole('navigation', { name: 'Review' });
export const heading = (page) => page.getByRole('heading', { level: 1 });
