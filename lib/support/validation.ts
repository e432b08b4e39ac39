import { z } from 'zod';

/** One sentence for each thing that a schema refused, each led by where it is. */
export function describeIssues(error: z.ZodError): string {
  return error.issues
    .slice(0, 5)
    .map(({ path, message }) => {
      const where = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
      return `${where ? `${where.replace(/^\./, '')}: ` : ''}${message.slice(0, 300).replace(/\.$/, '')}.`;
    })
    .join(' ');
}

/** Any text but what a database cannot hold: NUL, and halves of surrogate pairs. */
export const textSchema = (max: number) =>
  z
    .string()
    .max(max)
    .refine((text) => !/[\0\p{Cs}]/u.test(text), 'it holds a character that cannot be stored');
