/** Reads what the decorators of @nestjs/graphql store. It is not imported, since few applications have it. */
import { type ListedProperties, listedModelOf } from '../../model/listed-model.js';
import { classesWithin } from '../../model/types/shape.js';
import { shapeOfSpec } from '../../model/types/shape-of-spec.js';
import { nullable, type TypeSpec } from '../../model/types/type-spec.js';
import type { Listing } from '../../plan/naming.js';
import { refuseSpec } from '../../plan/root-plan.js';
import { type Class, lineageOf } from '../../support/class.js';
import { cachedPerClass } from '../../support/model-cache.js';

interface Field {
  readonly name: string;
  readonly typeFn?: () => unknown;
  /** Complete only once `typeFn` has run. */
  readonly options: { readonly arrayDepth?: number };
}

interface Storage {
  getInputTypeMetadataByTarget(type: Class): Described | undefined;
  getArgumentsMetadataByTarget(type: Class): Described | undefined;
  getObjectTypeMetadataByTarget(type: Class): Described | undefined;
}

interface Described {
  readonly properties?: readonly Field[];
}

const storage = (): Storage | undefined =>
  (globalThis as { GqlTypeMetadataStorage?: Storage }).GqlTypeMetadataStorage;

export function hasGraphQl(): boolean {
  return storage() !== undefined;
}

/** It is known only once the schema has been built. */
export function isGraphQlInput(type: unknown): boolean {
  return typeof type === 'function' && inputOf(type)?.properties !== undefined;
}

export const GRAPHQL_FIELDS: Listing = {
  key: ' graphql',
  modelOf: cachedPerClass((type) => listedModelOf(type, fieldsOf(type))),
};

/** The class, and the inputs that its fields lead to. */
export function inputsFrom(root: Class): Class[] {
  const reached = new Set([root]);
  for (const type of reached)
    for (const spec of fieldsOf(type).values())
      for (const next of spec ? classesWithin(shapeOfSpec(spec, refuseSpec)) : []) reached.add(next);
  return [...reached];
}

function inputOf(type: Class): Described | undefined {
  return storage()?.getInputTypeMetadataByTarget(type) ?? storage()?.getArgumentsMetadataByTarget(type);
}

/** An input inherits the fields of object types too. */
function fieldsOf(type: Class): ListedProperties {
  const owners = inputOf(type) ? lineageOf(type) : [];
  const fields = owners.flatMap(
    (owner) => (inputOf(owner) ?? storage()?.getObjectTypeMetadataByTarget(owner))?.properties ?? [],
  );
  return new Map(fields.map((field) => [field.name, specOf(field)]));
}

/** GraphQL has checked all else, and where null may stand. */
function specOf({ typeFn, options }: Field): TypeSpec | undefined {
  const type = typeFn?.();
  if (!isGraphQlInput(type)) return undefined;
  let spec = type as TypeSpec;
  for (let depth = 0; depth < (options.arrayDepth ?? 0); depth++) spec = [nullable(spec)];
  return spec;
}
