import { z } from 'zod';
import { NAMES } from './named';

const uri = (name: string) => `#/components/schemas/${name}`;

/** Collects a document's schemas, so that each is written once and referred to. */
export class Components {
  private readonly registry = z.registry<{ id: string }>();

  constructor() {
    for (const [schema, id] of NAMES) this.registry.add(schema, { id });
  }

  /** `name` is for a schema that has none yet. */
  refer(schema: z.ZodType, name: string): { $ref: string } {
    const id = this.registry.has(schema) ? (this.registry.get(schema)?.id ?? name) : name;
    this.registry.add(schema, { id });
    return { $ref: uri(id) };
  }

  schemas(): Record<string, object> {
    // As input, an object that is not strict stays open, so that a field added later breaks no client.
    const { schemas } = z.toJSONSchema(this.registry, { uri, io: 'input' });
    for (const schema of Object.values(schemas)) {
      delete schema.$id;
      delete schema.$schema;
    }
    return schemas;
  }
}
