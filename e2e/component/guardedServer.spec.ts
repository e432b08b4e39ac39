import { expect } from '@playwright/test';
import { getImage } from '../../components/image/getImage';
import { createCropUpLoader } from '../../components/image/loader';
import { signPicture } from '../../lib/access/signing';
import { decode } from '../support/pictures';
import { CONFIG, SRC, test as base, startCropUp } from './support/fixtures';
import { startWire } from './support/wire';

const key = 'a-signing-key-for-tests-0123456789abcdef';
const style = { height: '100%' };

/** Runs `check` against a server with settings of its own. */
const test = (name, env, check) =>
  base(name, async ({ show, view, page, site }) => {
    const cropup = await startCropUp(env);
    const wire = await startWire(cropup.url);
    try {
      await check({
        cropup,
        wire,
        view,
        page,
        site,
        show: (props, box) => show({ baseUrl: wire.url, ...props }, box),
      });
    } finally {
      wire.close();
      await cropup.dispose();
    }
  });

test(
  'a config from the file gives smaller candidates that a size step allows',
  { CROPUP_SIZE_STEP: '70' },
  async ({ wire, show, view, page }) => {
    await page.setViewportSize({ width: 580, height: 400 });
    await show({ config: CONFIG, alias: 'hero' }, { width: 580 });
    await view.expectLoaded('hero');
    const chosen = await view.img.evaluate((img) => img.currentSrc);
    expect(await decode(Buffer.from(await (await fetch(chosen)).arrayBuffer()))).toMatchObject({
      width: 600,
      height: 200,
    });
    expect(wire.refused).toEqual([]);
  },
);

test(
  'a grant opens a private picture on a server that wants signatures',
  { CROPUP_REQUIRE_SIGNED: 'true', CROPUP_SIGNING_KEYS: key },
  async ({ cropup, wire, show, view, page }) => {
    await cropup.patch(cropup.record.id, { private: true });
    const grant = signPicture(SRC, { key, expiresAt: new Date(Date.now() + 3_600_000) });
    await expect(getImage(SRC, { baseUrl: cropup.url })).rejects.toThrow('signed URLs only');
    expect(await getImage(SRC, { baseUrl: cropup.url, grant })).toMatchObject({ private: true });

    await show({ grant, upscaleStep: 200, style }, { width: 400, height: 200, inBrowserOnly: true });
    await view.expectLoaded('400x200R');
    await view.resize(800, 200);
    await view.expectLoaded('800x200R');
    await view.expectWindow(cropup.record, await cropup.windowFor('800x200'));
    await show({ grant, alias: 'banner' }, { width: 700 });
    await view.expectLoaded('banner');
    expect(wire.pictures()).toEqual(['400x200R', '800x200R', 'banner']);
    expect(wire.refused).toEqual([]);

    await page.goto(`${cropup.url}/demo?${new URLSearchParams({ src: SRC })}`);
    await expect(page.getByRole('heading')).toHaveText('This demo is for editors');
  },
);

test(
  'every URL keeps to the server’s size step and limits',
  { CROPUP_SIZE_STEP: '64', CROPUP_MAX_SIDE: '1200', CROPUP_MAX_OUTPUT_PIXELS: '800000' },
  async ({ cropup, wire, show, view }) => {
    const image = await getImage(SRC, { baseUrl: cropup.url });
    await show({ upscaleStep: 100, style }, { width: 300, height: 150, inBrowserOnly: true });
    await view.expectLoaded('384x192R');
    await view.resize(1250, 150);
    await view.expectLoaded('1024x128R');
    await view.expectWindow(image, await cropup.windowFor('1200x144'));
    await show({ upscaleStep: 0, style, image }, { width: 300, height: 150 });
    await view.expectLoaded('320x192');

    const urls = [undefined, 'hero', 'portrait'].flatMap((alias) =>
      [16, 750, 3840].map((width) =>
        createCropUpLoader({ baseUrl: wire.url, alias, config: image.config })({
          src: SRC,
          width,
          quality: 75,
        }),
      ),
    );
    for (const props of [
      { alias: 'hero' },
      { alias: 'portrait' },
      { width: 300, height: 200 },
      { args: '900x-' },
    ]) {
      await show({ image, ...props }, { width: 300 });
      urls.push(...(await view.img.getAttribute('srcset')).split(', ').map((each) => each.split(' ')[0]));
    }
    for (const url of urls) await (await fetch(url)).arrayBuffer();
    expect(wire.refused).toEqual([]);
  },
);
