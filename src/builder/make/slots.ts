/** Prepares the value for one property, and puts it in the instance. */
import { construct, type Filler } from '../../instance/construct.js';
import type { Given } from '../../instance/copying.js';
import { valueIfLoaded } from '../../model/orm/relations.js';
import { entriesOf, isMissing, isOfKind } from '../../model/types/kinds.js';
import { fits, type Shape, typeFailure } from '../../model/types/shape.js';
import { type BuildPlan, type Slot, slotOf } from '../../plan/build-plan.js';
import { ABSENT, Draft, InvalidCollection, InvalidValue, isInvalid } from '../../report/invalid.js';
import { Path } from '../../report/path.js';
import { appended } from './additions.js';
import { assignChecked } from './assign.js';
import type { BuildContext } from './build-context.js';

/** What `add` appends to a property that was not set. It goes after the default, which only the instance knows. */
class Additions {
  constructor(readonly elements: unknown) {}
}

export function resolveSlot(
  plan: BuildPlan,
  slot: Slot,
  { value, additions, isCarried }: Given,
  context: BuildContext,
  parent: Path,
): unknown {
  if (value === ABSENT && !additions) return ABSENT;
  const path = new Path(parent, slot.name);
  let resolved = value === ABSENT ? undefined : context.resolve(value, path, slot, isCarried);
  if (additions) {
    const elements = context.resolve(additions, path, slot);
    if (value === ABSENT && !slot.isArgument) return isInvalid(elements) ? elements : new Additions(elements);
    resolved = appended(resolved, elements, slot, plan.instanceModel.model.type);
  }
  return slot.isScreened && slot.property && !context.isLenient
    ? screen(slot.property.shape, resolved)
    : resolved;
}

export function assignSlot(plan: BuildPlan, instance: object, name: string, value: unknown): void {
  const { type } = plan.instanceModel.model;

  const full =
    value instanceof Additions
      ? appended(valueIfLoaded(instance, name), value.elements, slotOf(plan, name), type)
      : value;
  assignChecked(plan, instance, name, full);
}

/** Makes the instance from prepared values. */
export function constructFromSlots(
  plan: BuildPlan,
  names: readonly string[],
  values: unknown[],
  context: BuildContext,
  rest: readonly unknown[],
  filler = fillerOf(plan),
): object {
  const made = construct(plan.instanceModel, names, values, context, rest, filler);
  // There is no instance, so the elements are all that can be checked.
  for (const [name, value] of made instanceof Draft ? made.values : []) {
    if (value instanceof Additions) (made as Draft).values.set(name, value.elements);
  }
  return made;
}

export function fillerOf(plan: BuildPlan): Filler {
  return { assign: (instance, name, value) => assignSlot(plan, instance, name, value) };
}

/** Keeps a mistyped value from a constructor or setter. */
function screen(shape: Shape, value: unknown): unknown {
  if (isMissing(value) || isInvalid(value) || fits(shape, value)) return value;
  if (shape.composite || !isOfKind(value, shape.accepts))
    return new InvalidValue(value, typeFailure(shape), true);
  const entries = Array.from(
    entriesOf(value),
    ([key, element]) => [key, screen(shape.element ?? {}, element)] as const,
  );
  return new InvalidCollection(value, new Map(entries));
}
