import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { decodeText } from '../support/decodeText';
import { CropUpError } from '../support/errors';

export function readEnvFile(): Record<string, string | undefined> {
  if (!existsSync('.env')) return {};
  const text = decodeText(readFileSync('.env'));
  if (text === undefined)
    throw new CropUpError('invalid_setting', '.env: this is not UTF-8 or UTF-16 text. Save it as UTF-8.');
  // Node's parser takes a line of spaces for the start of the next name.
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  return parseEnv(lines.join('\n')) as Record<string, string>;
}
