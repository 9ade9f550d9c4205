/** What `toPlain`'s option `as` adds: the type decides what is written, and not the value's own class. */
import { classOf } from '../../support/class.js';
import { ConstraintDefinitionError } from '../../support/definition-error.js';
import { UNLOADED, unwrapped } from '../../orm/relations.js';
import { entriesOf, isMissing, isObject, isOfKind, isThenable, kindOf } from '../../model/types/kinds.js';
import { shapeOfSpec } from '../../model/types/shape-of-spec.js';
import {
  classesWithin,
  holdsClasses,
  isOfShape,
  type Shape,
  typeFailure,
  type Union,
} from '../../model/types/shape.js';
import type { TypeSpec } from '../../model/types/type-spec.js';
import type { WritePolicy } from '../../plan/write-plan.js';

interface CastPolicy extends WritePolicy {
  readonly casts?: true;
}

export function casting(policy: WritePolicy): CastPolicy {
  return { ...policy, key: `${policy.key}as`, casts: true };
}

export function casts(policy: CastPolicy): boolean {
  return policy.casts === true;
}

export function shapeToWrite(spec: TypeSpec | undefined): Shape {
  const shape = shapeOfSpec(spec, refuseType);
  // `() => Class` is the form that `@Valid` takes.
  return classesWithin(shape).every(({ prototype }) => prototype) ? shape : refuseType();
}

function refuseType(): never {
  throw new ConstraintDefinitionError(
    "The option 'as' must be a class, [Class] or the like. If it is undefined, check the imports.",
  );
}

/**
 * Throws unless the value has the type's outline. It looks no further than the first classes.
 *
 *     [Card], [{ … }, null]   toPlain cannot write null at '[1]', where 'as' asks for Card.
 */
export function refuseMisfit(shape: Shape, given: unknown, path = ''): void {
  const value = kindOf(given) === 'object' ? unwrapped(given) : given;
  if (isMissing(value) && (shape.nullable ?? shape.open)) return;
  const { composite, element } = shape;
  const parts = hasOutline(value, shape) && (composite ? composite.split(value) : []);
  if (!parts) {
    const expected = shape.type?.name ?? (typeFailure(shape).attributes.expected as string);
    const place = path && ` at '${path}'`;
    throw new TypeError(`toPlain cannot write ${described(value)}${place}, where 'as' asks for ${expected}.`);
  }
  for (const [index, part, key] of parts) {
    refuseMisfit(composite?.parts[index] as Shape, part, key === undefined ? path : `${path}[${key}]`);
  }
  if (!element) return;
  for (const [key, each] of entriesOf(value)) refuseMisfit(element, each, `${path}[${String(key)}]`);
}

/** An array and a Set are written alike, and so are a Map and a record. */
function hasOutline(value: unknown, shape: Shape): boolean {
  if (isMissing(value) || value === UNLOADED || isThenable(value)) return false;
  if (shape.kind === 'array' || shape.kind === 'set') return isOfKind(value, ['array', 'set']);
  if (shape.kind === 'map' || shape.kind === 'record') return isOfKind(value, ['map', 'record']);
  return isOfShape(value, shape);
}

function described(value: unknown): string {
  if (isMissing(value)) return String(value);
  if (value === UNLOADED) return 'a relation that is not loaded';
  if (isThenable(value)) return 'a promise';
  const isInstance = isObject(value) && kindOf(value) !== 'record';
  return isInstance ? `an instance of ${classOf(value).name}` : `a value of type ${typeof value}`;
}

/** With no member to go by, nothing could be left out. */
export function refuseNonMember({ tag, members }: Union, property: string | undefined): never {
  const place = property === undefined ? '' : ` at '${property}'`;
  const tags = Object.keys(members).join(', ');
  throw new TypeError(
    `toPlain cannot write the object${place}: it is of no member's class, and its '${tag}' is not one of ${tags}.`,
  );
}

/** Whether one object stands where a list of a class is declared. It throws unless the type allows that. */
export function isLoneElement(value: object, shape: Shape, property: string): boolean {
  const isList = shape.kind === 'array' || shape.kind === 'set';
  if (!isList || !isOfKind(value, ['object', 'record']) || !holdsClasses(shape)) return false;
  if (shape.orSingle) return true;
  throw new TypeError(
    `toPlain cannot write ${described(value)} at '${property}', where 'as' asks for a list.`,
  );
}
