import { existsSync, readFileSync, statSync } from 'node:fs';
import { decodeText } from '../support/decodeText';
import { CropUpError } from '../support/errors';
import { log } from '../support/log';

const COMMENT = /^(#|;|\/\/|rem\b(?!\s*=)|$)/i;
const ASSIGNMENT = /^(?:export\s+)?([\w.-]+)\s*=\s*(.*)$/s;
const QUOTED = /^(["'`])(.*?)\1\s*(#[^\n]*)?$/s;

const refuse = (problem: string) => new CropUpError('invalid_setting', `.env: ${problem}`);

/** A file that is not CropUp's own is only inspected, so its syntax is not checked. */
export function readEnvFile(settings: string[], isOwn: boolean): Record<string, string> {
  if (!existsSync('.env') || !statSync('.env').isFile()) return {};
  const text = decodeText(readFileSync('.env'));
  if (text === undefined && isOwn) throw refuse('this is not UTF-8 or UTF-16 text. Save it as UTF-8.');
  const { values, mistakes, strayLines } = parseEnvText(text ?? '', settings);
  if (isOwn && mistakes[0]) throw refuse(mistakes[0]);
  if (isOwn && strayLines.length > 0)
    log.warn(`.env: these lines are not NAME=value, and were passed over: ${strayLines.join(', ')}.`);
  return values;
}

/** Node's own parser joins a line that has no `=` to the next, whose setting is then silently lost. */
export function parseEnvText(text: string, settings: string[]) {
  const values: Record<string, string> = {};
  const mistakes: string[] = [];
  const strayLines: number[] = [];
  const settingIn = (line: string) => line.split(/\W+/).find((word) => settings.includes(word));
  // Files that were joined have a byte-order mark in the middle, which `trim` also takes away.
  const lines = text.split(/\r*\n|\r/).map((line) => line.trim());

  for (let index = 0; index < lines.length; index++) {
    const [line = '', where] = [lines[index], `line ${index + 1}`];
    if (COMMENT.test(line)) continue;
    const [, name, start = ''] = ASSIGNMENT.exec(line) ?? [];
    if (!name) {
      const meant = settingIn(line);
      if (meant) mistakes.push(`${where}: expected ${meant}=<value>, or # before a comment.`);
      else strayLines.push(index + 1);
      continue;
    }
    if (!/^["'`]/.test(start)) {
      values[name] = start.replace(/#.*/, '').trim();
      continue;
    }

    let value = start;
    // A value may span several lines, but never one that looks like a setting.
    while (
      !value.includes(start.charAt(0), 1) &&
      index + 1 < lines.length &&
      !settings.includes(ASSIGNMENT.exec(lines[index + 1] ?? '')?.[1] ?? '')
    ) {
      value += `\n${lines[++index]}`;
    }
    const [, quote, inner] = QUOTED.exec(value) ?? [];
    if (inner === undefined)
      mistakes.push(`${where}: the value of ${name} opens a quotation mark, and does not end with one.`);
    else values[name] = quote === '"' ? inner.replaceAll('\\n', '\n') : inner;
  }
  return { values, mistakes, strayLines };
}
