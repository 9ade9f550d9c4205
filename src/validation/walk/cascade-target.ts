import { classOf, type Class, type Properties } from '../../support/class.js';
import { isMongooseDocument, refuseDocument } from '../../orm/orm-objects.js';
import { failure, type Rule } from '../../rules/rule.js';
import { hasDeclarations } from '../../stores/class-declarations.js';
import { kindOf } from '../../model/types/kinds.js';
import { classesIn, instanceFailure, memberOf } from '../../model/types/shape.js';
import type { ValuePlan } from '../../plan/value-plan.js';
import { InvalidValue } from '../../report/invalid.js';

const UNKNOWN_VALUE: Rule = {
  ...failure('unknownValue'),
  defaultMessage: 'an unknown value was passed to the validate function',
};

/**
 * The class whose rules a cascade applies to a value: its runtime class, or the declared one for
 * an object literal. Nothing if the value is a collection or a primitive.
 */
export function cascadeTarget(
  { shape, strict, cascade }: ValuePlan,
  value: unknown,
  byOutline = false,
): Class | InvalidValue | undefined {
  if (shape.type && (value as object).constructor === shape.type) return shape.type;
  const kind = kindOf(value);
  if (kind === 'object' && !(classesIn(shape).length > 0 && isMongooseDocument(value as object))) {
    refuseDocument(value as object);
    const actual = classOf(value as object);
    if (!strict && !byOutline) return actual;
    const declared = classesIn(shape);
    if (declared.length === 0 || declared.some((type) => value instanceof type)) return actual;
    if (!byOutline && hasDeclarations(actual)) return new InvalidValue(value, instanceFailure(declared));
  } else if (kind !== 'record' && kind !== 'object') {
    return undefined;
  }

  if (shape.union) {
    const { tag } = shape.union;
    const member = memberOf(shape.union, (value as Properties)[tag]);
    return typeof member === 'function'
      ? member
      : new InvalidValue((value as Properties)[tag], member, false, tag);
  }
  // As stock class-validator does, refuse a literal whose rules cannot be known.
  return (
    shape.type ??
    (cascade?.entry && shape.kind !== 'record' ? new InvalidValue(value, UNKNOWN_VALUE) : undefined)
  );
}
