import { z } from 'zod';
import { parseColour } from '../../support/colour';

const COLOUR = 'expected a CSS colour name, or hex such as 1e90ff';

export const colourField = z.string({ error: COLOUR }).transform((text, context) => {
  const colour = parseColour(text);
  if (!colour) context.addIssue({ code: 'custom', message: COLOUR });
  return colour ?? z.NEVER;
});

export function numberField(min: number, max: number, kind: 'number' | 'whole number' = 'number') {
  const error = `expected a ${kind} from ${min} to ${max}`;
  return (kind === 'number' ? z.number({ error }) : z.int({ error })).min(min, { error }).max(max, { error });
}

/** Checks the length first, so that a huge list of bad items is refused at once. */
export function listField<Item extends z.ZodType>(item: Item, min: number, max: number) {
  const error = `expected a list of ${min} to ${max} items`;
  return z.array(z.unknown(), { error }).min(min, { error }).max(max, { error }).pipe(z.array(item));
}
