import { existsSync } from 'node:fs';
import path from 'node:path';
import { findProgram } from '../../scripts/lib/systemPrograms.mjs';

/** Options for a test or a `describe` that is skipped where something is missing. The run ends with `lacks`. */
export const needs = (isThere, lacks) => ({ skip: !isThere, meta: { lacks } });

export const needsLinux = needs(process.platform === 'linux', 'This system is not Linux.');

export const needsProgram = (name) => needs(findProgram(name), `${name} is not installed.`);

/** Other people's pictures and vectors, which are not part of the project. */
const folder = process.env.SAMPLES_DIR ?? path.resolve('..', 'shared', 'data');

export const hasSamples = existsSync(folder);
export const samplePath = (...parts) => path.join(folder, ...parts);
export const needsSamples = needs(
  hasSamples,
  'Other people’s sample files are not here (SAMPLES_DIR). The same is tested on files that the project makes.',
);

/** Options for a test that `npm test` leaves to `npm run test:release` if it is a repeat. */
export const releaseIf = (isRepeat) => ({ tags: isRepeat ? ['release'] : [] });
