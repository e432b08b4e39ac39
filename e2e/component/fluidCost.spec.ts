import { expect } from '@playwright/test';
import { signPicture } from '../../lib/access/signing';
import { solidPicture } from '../support/pictures';
import { startServer } from '../support/server';
import { test } from './support/fixtures';
import { WAYS, measureFluidCost } from './support/fluidCost';

const key = 'a-signing-key-for-tests-0123456789abcdef';
const TIGHT = { area: { x: 0.55, y: 0.3, width: 0.12, height: 0.15 }, focus: { x: 0.6, y: 0.36 } };
const GUARDED = { CROPUP_SIZE_STEP: '100', CROPUP_REQUIRE_SIGNED: 'true', CROPUP_SIGNING_KEYS: key };

// Each pair has an upright and a wide picture, one with a tight area and one with none.
for (const [name, env, upright, wide] of [
  ['an open server', {}, {}, TIGHT],
  ['a server with a size step that wants grants', GUARDED, TIGHT, {}],
]) {
  test(
    `on ${name}, a box downloads 1.7 times its pixels on average and never over 2.3`,
    { tag: '@release' },
    async ({ browser, site }) => {
      test.slow();
      const server = await startServer({ env: { CROPUP_WARM: 'off', ...env } });
      try {
        await server.upload('upright.jpg', await solidPicture(3200, 4800).jpeg().toBuffer(), upright);
        await server.upload('wide.jpg', await solidPicture(4800, 3200).jpeg().toBuffer(), wide);
        const pictures = ['upright.jpg', 'wide.jpg'].map((src) => ({
          src,
          grant: env === GUARDED ? signPicture(src, { key }) : undefined,
        }));
        for (const way of Object.keys(WAYS)) {
          const results = await measureFluidCost({ browser, site, serverUrl: server.url, pictures, way });
          const mean = results.reduce((total, { cost }) => total + cost, 0) / results.length;
          expect(mean, way).toBeLessThanOrEqual(1.7);
          expect(
            results.filter(({ cost }) => cost > 2.3 || cost < 0.5),
            way,
          ).toEqual([]);
          expect(
            results.filter(({ sharpness }) => sharpness < 0.99),
            way,
          ).toEqual([]);
        }
      } finally {
        await server.dispose();
      }
    },
  );
}
