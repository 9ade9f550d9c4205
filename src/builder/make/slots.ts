/** Prepares the value for one property, and puts it in the instance. */
import { construct, type Filler } from '../../instance/construct.js';
import type { Given } from '../../instance/copying.js';
import { argumentsFor, invoke } from '../../instance/invoke.js';
import { recover } from '../../instance/recover.js';
import { Snapshot } from '../../instance/snapshot.js';
import { attempt } from '../../support/attempt.js';
import type { Properties } from '../../support/class.js';
import { readingOf } from '../../constructors/grammar.js';
import type { InstanceModel } from '../../constructors/instance-model.js';
import { ownStores } from '../../constructors/landings.js';
import { spelt } from '../../constructors/tokens.js';
import { valueIfLoaded } from '../../orm/relations.js';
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
  const { shape = {}, implications } = slot.property ?? {};
  const given = isCarried ? value : (implications?.withBuilders?.(value, shape) ?? value);
  let resolved = value === ABSENT ? undefined : context.resolve(given, path, slot, isCarried);
  if (additions) {
    const elements = context.resolve(
      implications?.withBuilders?.(additions, shapeOfAdditions(shape)) ?? additions,
      path,
      slot,
    );
    if (value === ABSENT && (!slot.isArgument || mayHaveDefault(plan.instanceModel, slot.name)))
      return isInvalid(elements) ? elements : new Additions(elements);
    resolved = appended(resolved, elements, slot, plan.instanceModel.model.type);
  }
  return slot.isScreened && slot.property && !context.isLenient
    ? screen(slot.property.shape, resolved)
    : resolved;
}

/** What is added to a map are its entries, and their keys hold no literal. */
function shapeOfAdditions({ kind, element = {} }: Shape): Shape {
  return { element: kind === 'map' || kind === 'record' ? { element } : element };
}

export function assignSlot(plan: BuildPlan, instance: object, name: string, value: unknown): void {
  const { type } = plan.instanceModel.model;

  const full =
    value instanceof Additions
      ? appended(valueIfLoaded(instance, name), value.elements, slotOf(plan, name), type)
      : value;
  assignChecked(plan, instance, name, full);
}

/** Makes the instance from prepared values. @param made What generated code has constructed from them. */
export function constructFromSlots(
  plan: BuildPlan,
  names: readonly string[],
  values: unknown[],
  context: BuildContext,
  rest: readonly unknown[],
  made?: object,
  filler = fillerOf(plan),
): object {
  return withElements(
    construct(
      plan.instanceModel,
      names,
      withDefaults(plan, names, values, rest),
      context,
      rest,
      filler,
      made,
    ),
  );
}

export function recoverFromSlots(
  plan: BuildPlan,
  names: readonly string[],
  values: unknown[],
  context: BuildContext,
  error: unknown,
  made: object | undefined,
): object {
  return withElements(recover(plan.instanceModel, names, values, context, error, made));
}

/** Where there is no instance, the elements that `add` was given are all that can be checked. */
function withElements(made: object): object {
  for (const [name, value] of made instanceof Draft ? made.values : []) {
    if (value instanceof Additions) (made as Draft).values.set(name, value.elements);
  }
  return made;
}

function mayHaveDefault({ optional, named }: InstanceModel, name: string): boolean {
  return named || optional.includes(name);
}

/** Whether assigning the property comes to the same as passing it. */
function isOnlyStored(maker: InstanceModel, name: string): boolean {
  const { type } = maker.model;
  const isAsGiven = ownStores(maker, name).every(
    ({ form, expression }) => form === 'given' || !spelt(expression).includes('('),
  );
  return maker.factory === undefined && readingOf(type).isPlain && isAsGiven && !(name in type.prototype);
}

/** An argument needs its default before it can be added to, so that is read from another instance. */
function withDefaults(
  plan: BuildPlan,
  names: readonly string[],
  values: unknown[],
  rest: readonly unknown[],
): unknown[] {
  const { instanceModel } = plan;
  const isAssignable = ({ name, isArgument }: Slot): boolean =>
    !isArgument || isOnlyStored(instanceModel, name);
  const isWaiting = (value: unknown, index: number): boolean =>
    value instanceof Additions && !isAssignable(slotOf(plan, names[index] as string));
  if (!values.some(isWaiting)) return values;
  const isUsable = (value: unknown): boolean =>
    value !== ABSENT && !isInvalid(value) && !(value instanceof Additions);
  const others = new Map(
    names.flatMap((name, index) => (isUsable(values[index]) ? [[name, values[index]]] : [])),
  );
  const bare =
    Snapshot.trial([...others.values()], () =>
      invoke(instanceModel, argumentsFor(instanceModel, others, rest)),
    ) ?? {};
  return values.map((value, index) => {
    const slot = slotOf(plan, names[index] as string);
    const base = (): unknown => attempt(() => (bare as Properties)[slot.name]);
    return isWaiting(value, index)
      ? appended(base(), (value as Additions).elements, slot, instanceModel.model.type)
      : value;
  });
}

export function fillerOf(plan: BuildPlan): Filler {
  return {
    assign: (instance, name, value) => assignSlot(plan, instance, name, value),
    isLate: (value) => value instanceof Additions,
  };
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
