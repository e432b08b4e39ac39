import { sum } from '../support/report';

export const dot = (a: number[], b: number[]) => sum(a.map((value, at) => value * b[at]));

/** Least squares in which a row that is further off than `usualError` counts less, so that a few cannot bend it. */
export function robustFit(rows: number[][], values: number[], usualError: number): number[] {
  const columns = rows[0].map((_, at) => rows.map((row) => row[at]));
  let [factors, trust] = [[], values.map(() => 1)];
  for (let round = 0; round < 8; round++) {
    const weighted = columns.map((column) => column.map((value, at) => value * trust[at]));
    factors = solve(weighted.map((column) => [...columns, values].map((other) => dot(column, other))));
    trust = rows.map((row, at) => Math.min(1, usualError / Math.abs(values[at] - dot(row, factors))));
  }
  return factors;
}

/** Each row ends in its right-hand side. Normal equations need no pivoting. */
function solve(equations: number[][]): number[] {
  for (const [at, pivot] of equations.entries()) {
    for (const row of equations.filter((each) => each !== pivot)) {
      const times = row[at] / pivot[at];
      pivot.forEach((value, column) => (row[column] -= times * value));
    }
  }
  return equations.map((row, at) => row.at(-1) / row[at]);
}
