import { z } from 'zod';

/** The schemas that the document lists under a name, which becomes a type's in a generated client. */
export const NAMES = new Map<z.ZodType, string>();

export function named<Schema extends z.ZodType>(name: string, schema: Schema): Schema {
  NAMES.set(schema, name);
  return schema;
}

export const timeSchema = z.iso.datetime();

export const itemsOf = <Item extends z.ZodType>(item: Item) => z.object({ items: z.array(item) });
