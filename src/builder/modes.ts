/** Enforces what `inOrder` and `eager` ask of each call of a setter. */
import { putOwn } from '../support/class.js';
import { definitionError } from '../support/definition-error.js';
import { elementsOf, isObject } from '../model/types/kinds.js';
import { slotOf } from '../plan/build-plan.js';
import { withDefaults, type ValidationOptions } from '../plan/options.js';
import { ABSENT } from '../report/invalid.js';
import { ConstraintViolationError } from '../report/violation-error.js';
import { suppression } from '../validation/suppression.js';
import { violationsOfValue } from '../validation/validate-property.js';
import type { BuilderState, Modes } from './builder-state.js';
import { UNBUILT } from './builder-type.js';
import { Lazy } from './lazy.js';
import { appended } from './make/additions.js';
import { gather } from './make/gather.js';
import { planOfState } from './make/make.js';

export function enforceModes(
  state: BuilderState,
  { order = [], eager }: Modes,
  name: string,
  value: unknown,
  isAddition: boolean,
): void {
  const before = order[order.indexOf(name) - 1];
  if (before !== undefined && !state.entries().some((entry) => entry.name === before)) {
    throw definitionError(state.source, name, `it comes after '${before}'. Set that first.`);
  }
  if (eager && !isPending(value)) checkNow(state, name, value, isAddition, eager);
}

function checkNow(
  state: BuilderState,
  name: string,
  value: unknown,
  isAddition: boolean,
  options: ValidationOptions,
): void {
  const plan = planOfState(state);
  if (!plan)
    throw definitionError(
      state.source,
      '',
      'eager() must know the class. Name this factory in @ConstructorProperties.',
    );
  const { type } = plan.instanceModel.model;
  if (suppression.current?.()?.covers(type)) return;

  // Conditions and class-validator's rules may look at the other values.
  const holder = Object.create(type.prototype) as object;
  for (const [other, slot] of gather(state, plan).given) {
    if (slot.value !== ABSENT && !isPending(slot.value)) putOwn(holder, other, slot.value);
  }
  const full = isAddition ? appended(undefined, value, slotOf(plan, name), type) : value;
  putOwn(holder, name, full);
  const violations = violationsOfValue(
    type,
    holder,
    name,
    full,
    withDefaults(state.defaults, options),
    'skip',
  )
    // More may be added yet, so only the elements can be checked.
    .filter(({ segments }) => !isAddition || segments.length > 1);
  if (violations.length > 0) throw new ConstraintViolationError(type.name, violations);
}

/** Whether the value, or one in it, is known only at `build()`. */
function isPending(value: unknown, depth = 8): boolean {
  if (!isObject(value) || depth === 0) return false;
  return (
    UNBUILT in value ||
    value instanceof Lazy ||
    elementsOf(value).some((element) => isPending(element, depth - 1))
  );
}
