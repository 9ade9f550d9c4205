/** Gives one object its patched values: in place, or by a copy that takes its place. */
import { BuildContext } from '../../builder/make/build-context.js';
import { make, MAKERS, stateOfCopy } from '../../builder/make/make.js';
import { copyProblem, enableCopies } from '../../instance/copy/index.js';
import { sharedChildren } from '../../instance/copying.js';
import { isSame } from '../../instance/equality.js';
import { linkChildren } from '../../instance/inverse.js';
import { classOf, descriptorOf, type Properties } from '../../support/class.js';
import { usesBehind } from '../../constructors/accessors.js';
import { assignmentOrder } from '../../constructors/instance-model.js';
import { backingOf, fieldOf, isHidden, memberOf } from '../../constructors/places.js';
import { ConstraintDefinitionError, definitionError } from '../../support/definition-error.js';
import { isManaged } from '../../orm/orm-objects.js';
import { loadedValue } from '../../orm/relations.js';
import { isObject, kindOf } from '../../model/types/kinds.js';
import type { ReadPlan } from '../../plan/read-plan.js';
import { Draft, InvalidValue, isInvalid } from '../../report/invalid.js';
import { ROOT } from '../../report/path.js';
import type { ReadContext } from '../read/read-context.js';
import { Journal } from './journal.js';

type Changes = ReadonlyMap<string, unknown>;

export class Changer {
  readonly journal = new Journal();
  /** The copies that take the place of a child. */
  readonly replacements = new Set<unknown>();

  constructor(private readonly context: ReadContext) {}

  root(plan: ReadPlan, target: object, changes: Changes): object {
    const isStuck = (name: string): boolean =>
      isFixed(target, name) &&
      !isInvalid(changes.get(name)) &&
      !this.#holderOf(target, name, changes.get(name));
    const fixed = differing(target, changes).find(isStuck);
    if (fixed === undefined) return this.#assign(plan, target, changes);
    throw definitionError(
      plan.model.type,
      fixed,
      'it cannot be changed in place. Use toBuilder for a changed copy.',
    );
  }

  /** @param hasKey A list knows it by a key, so it has an identity. */
  child(plan: ReadPlan, target: object, changes: Changes, isShared: boolean, hasKey: boolean): object {
    const { landings, model } = plan.instanceModel;
    const changed = differing(target, changes);
    if (changed.length === 0) return target;
    if (kindOf(target) === 'record')
      return this.#assign(plan, isShared || Object.isFrozen(target) ? { ...target } : target, changes);
    const mustCopy =
      isShared || changed.some((name) => isFixed(target, name)) || (model.immutable && !isManaged(target));
    const isConstructed =
      !hasKey &&
      changed.some((name) => landings.get(name) !== 'assigned') &&
      !isManaged(target) &&
      !copyProblem(target);
    return mustCopy || isConstructed
      ? this.#copy(target, changed, changes)
      : this.#assign(plan, target, changes);
  }

  #assign({ instanceModel }: ReadPlan, target: object, changes: Changes): object {
    const { owning, setterPresence, model } = instanceModel;
    const invalid = new Map<string, unknown>();
    const entries = [...changes];
    for (const index of assignmentOrder(instanceModel, [...changes.keys()])) {
      const [name, given] = entries[index] as [string, unknown];
      const rule = given === null && setterPresence.get(name);
      const value = rule ? new InvalidValue(given, rule, true) : given;
      if (isInvalid(value) || !this.#took(target, name, value)) invalid.set(name, value);
    }
    const made = invalid.size > 0 ? new Draft(model.type, target, invalid, 'built') : target;
    for (const property of owning) if (changes.has(property.name)) linkChildren(made, property);
    return made;
  }

  /** False if a setter throws. The value is then judged as it was sent. */
  #took(target: object, name: string, value: unknown): boolean {
    if (isObject(value) && value === loadedValue(target, name)) return true;
    const [holder, key] =
      (isFixed(target, name) ? this.#holderOf(target, name, value) : [target, name]) ?? [];
    if (holder === target) this.#unshare(target, name);
    try {
      if (holder) this.journal.assign(holder, key as string, value);
      return true;
    } catch (error) {
      if (error instanceof ConstraintDefinitionError) throw error;
      this.context.thrown ??= { error };
      return false;
    }
  }

  /** `set city(city) { this.address.city = city }` must not write into an address that others hold too. */
  #unshare(target: object, name: string): void {
    if (!descriptorOf(target, name)?.set) return;
    const type = classOf(target);
    const { places } = backingOf(type, name);
    for (const { place, isWrite } of usesBehind(type, memberOf(type, name, 'set'))) {
      // A method of any other object may be a service's.
      if (!isWrite && !places.some((each) => fieldOf(each) === fieldOf(place))) continue;
      let holder = target as Properties;
      for (const key of place.split('.').slice(0, isWrite ? -1 : undefined)) {
        const child = Object.getOwnPropertyDescriptor(holder, key)?.value as unknown;
        if (!isObject(child)) break;
        if (sharedChildren.has(child) && kindOf(child) === 'object' && !isManaged(child))
          this.journal.assign(holder, key, this.#copy(child, [], new Map()));
        holder = holder[key] as Properties;
      }
    }
  }

  /** Where a child's copy goes if the property has only a getter: `props` and `address`, for `this.props.address`. */
  #holderOf(target: object, name: string, value: unknown): [holder: object, key: string] | undefined {
    const { place = '#', form } = backingOf(classOf(target), name);
    if (!this.replacements.has(value) || form !== 'given' || isHidden(place)) return undefined;
    const keys = place.split('.');
    const key = keys.pop() as string;
    const holder = keys.reduce((outer, each) => outer[each] as Properties, target as Properties);
    return isFixed(holder, key) ? undefined : [holder, key];
  }

  #copy(original: object, names: readonly string[], changes: Changes): object {
    enableCopies();
    const state = stateOfCopy(original);
    for (const name of names) state.record(name, changes.get(name), false);
    const context = new BuildContext(state, false, MAKERS);
    context.immutables = this.context.immutables ??= [];
    const copy = make(state, context, ROOT) as object;
    this.context.thrown ??= context.thrown;
    this.replacements.add(copy);
    return copy;
  }
}

/** The properties whose new value is not the one that is there. */
function differing(target: object, changes: Changes): string[] {
  return [...changes.keys()].filter(
    (name) => !isSame(changes.get(name), loadedValue(target, name), 'identity'),
  );
}

function isFixed(target: object, name: string): boolean {
  const descriptor = descriptorOf(target, name);
  return descriptor ? !descriptor.set && !descriptor.writable : !Object.isExtensible(target);
}
