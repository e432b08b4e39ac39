/** As many aliases as a large site has. */
export const FIFTEEN_ALIASES = [
  ['thumb', 'Thumbnail', 100, 100],
  ['avatar', 'Avatar', 256, 256],
  ['square', 'Square post', 640, 640],
  ['portrait', 'Portrait', 320, 400],
  ['story', 'Story', 360, 640],
  ['skyscraper', 'Skyscraper', 160, 600],
  ['card', 'Card', 600, 400],
  ['teaser', 'Teaser', 480, 360],
  ['article', 'Article', 800, 450],
  ['social', 'Social preview', 1200, 630],
  ['hero', 'Hero', 1200, 500],
  ['hero-phone', 'Hero on phones', 375, 500],
  ['banner', 'Banner', 620, 140],
  ['newsletter', 'Newsletter', 600, 200],
  ['leaderboard', 'Leaderboard', 728, 90],
].map(([alias, name, width, height]) => ({ alias, name, width, height }));
