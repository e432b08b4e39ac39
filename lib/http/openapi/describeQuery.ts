import { Parameters } from '../../urls/Parameters';

export interface QueryParameter {
  name: string;
  in: 'query';
  description?: string;
  schema: object;
}

/** Finds nothing, and notes what it is asked for. */
class NotingParameters extends Parameters {
  readonly asked = new Map<string, QueryParameter>();

  private note(name: string, schema: object, description?: string): undefined {
    this.asked.set(name, { name, in: 'query', description, schema });
  }

  override text = (name: string) => this.note(name, { type: 'string' });
  override wording = (name: string, maxLength: number) => this.note(name, { type: 'string', maxLength });
  override read = (name: string, expected: string) =>
    this.note(name, { type: 'string' }, `Expects ${expected}.`);
  override number = (name: string, minimum: number, maximum: number) =>
    this.note(name, { type: 'number', minimum, maximum });
  override integer = (name: string, minimum: number, maximum: number) =>
    this.note(name, { type: 'integer', minimum, maximum });
  override choice = (name: string, choices: readonly string[]) =>
    this.note(name, { type: 'string', enum: choices });
  override flag = (name: string) => this.note(name, { type: 'boolean' });
}

/** The parameters that `read` asks for, so that names and limits come from the code that enforces them. */
export function describeQuery(read: (parameters: Parameters) => unknown): QueryParameter[] {
  const parameters = new NotingParameters(new URLSearchParams());
  read(parameters);
  return [...parameters.asked.values()];
}
