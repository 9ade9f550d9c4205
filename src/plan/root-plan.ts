/** A root plan says how one type is read as a whole payload. */
import type { Class } from '../support/class.js';
import { ConstraintDefinitionError } from '../support/definition-error.js';
import { shapeOfSpec } from '../model/types/shape-of-spec.js';
import type { TypeSpec } from '../model/types/type-spec.js';
import type { Namer } from './naming.js';
import { cachedPerVariant, type Compiled, type Counted } from './plan-cache.js';
import { valueRead, type ValueRead } from './read-plan.js';
import type { ReadPolicy } from './read-policy.js';
import { verifyRead } from './verify.js';

export interface RootPlan extends Counted {
  readonly value: ValueRead;
  readonly namer: Namer;
  parse: Compiled<ParseFunction>;
}

export type ParseFunction = (input: unknown, context: object, call: object) => unknown;

const rootOfOne = cachedPerVariant((spec, policy: ReadPolicy) => makeRoot(spec, policy));
const rootOfList = cachedPerVariant((element, policy: ReadPolicy) => makeRoot([element], policy));

/** Throws if the type is declared in a way that cannot be parsed. */
export function rootPlanOf(spec: TypeSpec, policy: ReadPolicy): RootPlan {
  if (typeof spec === 'function') return rootOfOne(spec, policy);
  const isList = Array.isArray(spec) && spec.length === 1;
  const key: unknown = isList ? spec[0] : spec;
  if (Object(key) !== key) refuseSpec();
  return (isList ? rootOfList : rootOfOne)(key as Class, policy);
}

function makeRoot(spec: TypeSpec, policy: ReadPolicy): RootPlan {
  const value = valueRead(shapeOfSpec(spec, refuseSpec), policy);
  verifyRead(value);
  return { value, namer: policy.namer, uses: 0, parse: undefined };
}

export function refuseSpec(): never {
  throw new ConstraintDefinitionError(
    'The type to parse must be a class or [Class]. If it is undefined, check the imports.',
  );
}

/** What an error calls the payload. */
export function subjectOf(spec: TypeSpec): { readonly name: string } {
  if (typeof spec === 'function') return spec;
  return { name: Array.isArray(spec) ? `${subjectOf(spec[0] as TypeSpec).name}[]` : 'The payload' };
}
