import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/packageRoot';

export const readDetectorFile = (name: string): Buffer => readFileSync(packagePath('dist', 'detector', name));

/** A TensorFlow.js model's description and weights. */
export const readModel = <Description>(name: string): [Description, ArrayBuffer] => [
  JSON.parse(String(readDetectorFile(`${name}.json`))),
  new Uint8Array(readDetectorFile(`${name}.bin`)).buffer,
];
