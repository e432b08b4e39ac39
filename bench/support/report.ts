import { cpus, totalmem } from 'node:os';

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

export const median = (values: number[]) => percentile(values, 0.5);

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

export const mean = (values: number[]) => sum(values) / values.length;
export const geometricMean = (values: number[]) => Math.exp(mean(values.map(Math.log)));

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

/** Alternates the contenders, round after round, so that a slow spell of the machine affects them all. */
export async function alternate<Name extends string>(
  rounds: number,
  contenders: Record<Name, () => Promise<number>>,
) {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, [] as number[]]));
  // The first round only warms up.
  for (let round = 0; round <= rounds; round++) {
    for (const name in contenders) {
      const result = await contenders[name]();
      if (round > 0) results[name].push(result);
    }
  }
  return Object.fromEntries(
    Object.entries(results).map(([name, values]) => [name, median(values)]),
  ) as Record<Name, number>;
}

export function printTable(title: string, head: string[], rows: (string | number)[][]): void {
  const cell = (value: string | number) =>
    typeof value === 'number' ? value.toFixed(value < 100 ? 1 : 0) : value;
  const lines = [head, ...rows.map((row) => row.map(cell))];
  const widths = head.map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  console.log(`\n${title}\n`);
  for (const line of lines)
    console.log(`| ${line.map((text, column) => text.padEnd(widths[column])).join(' | ')} |`);
}

export const describeMachine = () =>
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, ${process.platform}, Node ${process.versions.node}`;
