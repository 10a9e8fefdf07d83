// Finds what the case's JSON Schema says about a place in the document.
import type { Path } from '../../solver/case/edit.ts';
import { caseJsonSchema } from '../../solver/case/schema.ts';

export interface Schema {
  type?: string | string[];
  description?: string;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema;
  anyOf?: Schema[];
  enum?: unknown[];
  const?: unknown;
}

const ROOT: Schema = caseJsonSchema();

function alternatives(schema: Schema): Schema[] {
  return [schema, ...(schema.anyOf ?? []).flatMap(alternatives)];
}

/** Every schema that the value at `path` may meet, unions before their members. */
export function schemasAt(path: Path): Schema[] {
  const step = ({ properties, additionalProperties, items }: Schema, key: string | number): Schema[] => {
    const named = properties && Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    const child = typeof key === 'number' ? items : named;
    return typeof child === 'object' ? alternatives(child) : [];
  };
  return path.reduce((schemas, key) => schemas.flatMap((schema) => step(schema, key)), alternatives(ROOT));
}

export function descriptionAt(path: Path): string | undefined {
  return schemasAt(path).find((schema) => schema.description)?.description;
}

export function keysAt(path: Path): string[] {
  return [...new Set(schemasAt(path).flatMap((schema) => Object.keys(schema.properties ?? {})))];
}

export function allows(path: Path, type: string): boolean {
  return schemasAt(path).some((schema) => [schema.type].flat().includes(type));
}

export function choicesAt(path: Path): string[] {
  const listed = schemasAt(path).flatMap((schema) => schema.enum ?? (schema.const === undefined ? [] : [schema.const]));
  return [...listed, ...(allows(path, 'boolean') ? [true, false] : [])].map(String);
}
