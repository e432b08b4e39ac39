import type { Environment } from './environment';
import type { SiteConfig } from './siteConfig';

/** Settings that are probably mistakes, but should not stop the server from starting. */
export function settingWarnings(env: Environment, site: SiteConfig, unknownNames: string[]): string[] {
  const warnings = site.aliases
    .filter(
      ({ width, height }) =>
        Math.max(width, height) > env.CROPUP_MAX_SIDE || width * height > env.CROPUP_MAX_OUTPUT_PIXELS,
    )
    .map(
      ({ alias }) =>
        `The alias "${alias}" is over CROPUP_MAX_SIDE or CROPUP_MAX_OUTPUT_PIXELS, and cannot be served at its own size.`,
    );
  // Platforms and sites add variables of their own.
  if (unknownNames.length > 0)
    warnings.push(`These are not settings of the server: ${unknownNames.join(', ')}.`);
  if (env.CROPUP_API_TOKEN && env.CROPUP_API_TOKEN.length < 16)
    warnings.push('CROPUP_API_TOKEN is short enough to guess. Use 16 characters or more.');
  return warnings;
}

/** The known name within an edit distance of two from `name`, if any. */
export const findMisspelt = (name: string, known: string[]): string | undefined =>
  known.find((candidate) => isWithin(2, name, candidate));

function isWithin(slips: number, a: string, b: string): boolean {
  if (!a || !b) return a.length + b.length <= slips;
  const [restA, restB] = [a.slice(1), b.slice(1)];
  if (a[0] === b[0]) return isWithin(slips, restA, restB);
  return (
    slips > 0 &&
    (isWithin(slips - 1, restA, restB) || isWithin(slips - 1, restA, b) || isWithin(slips - 1, a, restB))
  );
}
