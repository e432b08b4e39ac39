import { expect, test } from 'vitest';
import { SAMPLES } from './addSamples';

// Unlike `fill-opacity`, each `opacity` clears a layer as large as the picture. A thousand of them can take minutes.
test.each(SAMPLES)('$path is drawn on few layers', ({ draw }) => {
  expect(draw().match(/\sopacity=/g)?.length ?? 0).toBeLessThan(10);
});
