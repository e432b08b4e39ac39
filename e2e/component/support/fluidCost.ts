import sharp from 'sharp';
import { getImage } from '../../../components/image/getImage';
import { startWire } from './wire';

export const BOXES = {
  strips: ['1440x200', '1280x160', '1024x240', '1920x300'],
  heroes: ['1440x560', '1280x720', '1024x420'],
  cards: ['343x193', '375x200', '358x240', '320x213', '360x450'],
};

const fullWidth = ({ height }) => ({ upscaleStep: 200, style: { width: '100%', height } });

/** The ways to put a box on a page, as props of the server-rendered component. The element has none. */
export const WAYS = {
  element: undefined,
  'component, record': (box, image) => ({ ...fullWidth(box), image }),
  'component, src alone': fullWidth,
  'priority, record': (box, image) => ({ ...fullWidth(box), image, priority: true }),
  'priority, src alone': (box) => ({ ...fullWidth(box), priority: true }),
  'priority, record, both sides': (box, image) => ({ ...fullWidth(box), ...box, image, priority: true }),
};

/**
 * Loads every box with every picture, each `{ src, grant }`, at 1x and 2x, and gives what crossed the network for each.
 * `cost` is in multiples of the box's device pixels. `sharpness` is file pixels to one of those, and is
 * left out where the source has no more to give.
 */
export const measureFluidCost = async (setup) => [
  ...(await measureAt(1, setup)),
  ...(await measureAt(2, setup)),
];

async function measureAt(density, { browser, site, serverUrl, pictures, way }) {
  const cases = [];
  const page = await browser.newPage({ viewport: { width: 1920, height: 900 }, deviceScaleFactor: density });
  try {
    for (const { src, grant } of pictures) {
      const image = await getImage(src, { baseUrl: serverUrl, grant });
      for (const [kind, sizes] of Object.entries(BOXES)) {
        for (const [width, height] of sizes.map((size) => size.split('x').map(Number))) {
          // A wire of its own keeps a box from sharing downloads with another.
          const wire = await startWire(serverUrl);
          const props = {
            src,
            grant,
            baseUrl: wire.url,
            format: 'jpeg',
            ...WAYS[way]?.({ width, height }, image),
          };
          cases.push({ kind, width, height, image, wire, props });
        }
      }
    }
    await (WAYS[way] ? showComponents : showElements)(page, site, cases, serverUrl);
    const shown = await page.locator('.case img').evaluateAll(settle);
    return await Promise.all(cases.map((each, index) => summarise(each, shown[index], density)));
  } finally {
    await page.close();
    for (const { wire } of cases) wire.close();
  }
}

/** The boxes lie on top of each other, so that all are in view. Painting them would only take time. */
function pageOf(site, cases, htmlFor) {
  const boxes = cases.map(
    (each) =>
      `<div class="case" style="position:absolute;top:0;opacity:0;width:${each.width}px">${htmlFor(each)}</div>`,
  );
  return site.pageWith('', { width: 0, tail: boxes.join('') });
}

/** Hydrates only once the HTML's own pictures are there, as on a slow phone, where a guess costs the most. */
async function showComponents(page, site, cases) {
  await page.goto(pageOf(site, cases, ({ props }) => site.htmlFor(props)));
  await page.waitForFunction(() => [...document.images].every((img) => img.complete));
  await page.addScriptTag({ url: `${site.url}/0` });
  await page.locator('.case').evaluateAll(
    (boxes, all) => boxes.forEach((box, index) => window.hydrate(box, all[index])),
    cases.map(({ props }) => props),
  );
  await page.waitForFunction(() => [...document.images].every((img) => img.style.transform));
}

async function showElements(page, site, cases, serverUrl) {
  const htmlFor = ({ height, props: { src, baseUrl, grant = '' } }) =>
    `<cropup-image src="${src}" base-url="${baseUrl}" grant="${grant}" format="jpeg" style="height:${height}px"></cropup-image>`;
  await page.goto(pageOf(site, cases, htmlFor));
  await page.addScriptTag({ type: 'module', url: `${serverUrl}/api/element.js` });
  await page.waitForFunction(() =>
    [...document.querySelectorAll('cropup-image')].every(
      (element) => element.shadowRoot?.querySelector('img')?.style.transform,
    ),
  );
}

/** Runs in the page. */
async function settle(images) {
  const ended = (img) => new Promise((resolve) => (img.onload = img.onerror = resolve));
  await Promise.all(images.filter((img) => !img.complete).map(ended));
  return images.map((img) => ({
    fileWidth: img.naturalWidth,
    partWidth: parseFloat(img.style.width),
    pictureWidth: img.getBoundingClientRect().width,
  }));
}

async function summarise(
  { kind, width, height, image, wire },
  { fileWidth, partWidth, pictureWidth },
  density,
) {
  if (wire.refused.length > 0) throw new Error(`The server refused ${wire.refused[0]}`);
  const files = wire.files();
  const sizes = await Promise.all(files.map((file) => sharp(file).metadata()));
  const pixels = sizes.reduce((total, size) => total + size.width * size.height, 0);
  return {
    kind,
    name: `${image.path} in ${width} × ${height} at ${density}x`,
    cost: pixels / (width * height * density ** 2),
    bytes: Buffer.concat(files).length,
    sharpness: pictureWidth * density < image.width ? fileWidth / partWidth / density : undefined,
  };
}
