/** Describes our Standard Schemas, which NestJS 12 takes as `@Body({ schema })`. */
import type { OpenAPIObject } from '@nestjs/swagger';
import type { JsonSchema } from '../../../rules/rule.js';
import { freeName } from '../../../schema/definitions.js';
import type { StandardSchema } from '../../../schema/standard-schema.js';
import { inDialect, without } from './dialect.js';
import { nameIn, partsOf, referenceTo, type Schemas } from './document-parts.js';

type Converter = (
  schema: StandardSchema<unknown>,
  side: 'input' | 'output',
) => { schema: JsonSchema; components?: Schemas };

export function isOurs(schema: unknown): schema is StandardSchema<unknown> {
  return (schema as StandardSchema<unknown>)['~standard'].vendor === 'builder-for';
}

/** A Standard Schema names its definitions by itself, so they could overwrite those of other classes. */
export function converterFor(config: Partial<OpenAPIObject>, taken: Set<string>): Converter {
  const given = new Map<string, string>();
  return (standard, side) => {
    const { jsonSchema } = standard['~standard'];
    // In draft 2020-12 a class that holds itself refers to `#`, which here would be the document.
    const whole = jsonSchema[side]({ target: 'draft-2020-12' });
    const text = JSON.stringify(whole);
    const schema = without(whole, ['$schema', '$defs']);
    const own = { ...(whole.$defs as Schemas | undefined) };
    const rootName = Object.keys(jsonSchema[side]({ target: 'openapi-3.0' }).$defs ?? {}).find(
      (name) => !Object.hasOwn(own, name),
    );
    if (rootName !== undefined) own[freeName(rootName, (name) => Object.hasOwn(own, name))] = schema;

    const nameOf = (wanted: string): string => {
      const name = given.get(text + wanted) ?? freeName(wanted, (each) => taken.has(each));
      given.set(text + wanted, name);
      taken.add(name);
      return name;
    };
    for (const part of partsOf([schema, { $defs: own }])) {
      if (typeof part.$ref !== 'string') continue;
      part.$ref = referenceTo(
        nameOf(part.$ref === '#' ? (rootName ?? '') : part.$ref.replace('#/$defs/', '')),
      );
    }
    const named = new Map(Object.entries(own).map(([name, each]) => [nameOf(name), each]));
    const finished = (each: JsonSchema): JsonSchema =>
      inDialect(config, each, (reference) => named.get(nameIn(reference) ?? ''));
    const components = Object.fromEntries([...named].map(([name, each]) => [name, finished(each)]));
    return { schema: finished(schema), components };
  };
}
