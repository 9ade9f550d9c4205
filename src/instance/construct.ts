/** Makes an instance from its properties' values. `build` and `parse` both come through here. */
import type { ClassModel } from '../model/class-model.js';
import { type Properties, putOwn } from '../model/class.js';
import type { InstanceModel } from '../model/constructors/instance-model.js';
import { isOrmCollection } from '../model/orm/relations.js';
import { isMissing } from '../model/types/kinds.js';
import { ABSENT, Draft, givenOf, type Invalid, InvalidValue, isInvalid } from '../report/invalid.js';
import { linkChildren } from './inverse.js';
import { invalidResultOf, invoke, type Made } from './invoke.js';
import type { ManagedCollection } from './mikro-orm.js';

/** What one call has to finish, or undo, once the graph has been checked. */
export interface MakeContext {
  /** Instances to freeze if the graph is valid. */
  immutables?: object[] | undefined;
  /** Validation is suppressed, so construct from whatever there is. */
  readonly isLenient?: boolean;
}

/** How the values that are no arguments get into the instance. */
export interface Filler {
  /** Runs between the constructor and the first assignment. */
  prepare?(instance: object, taken: Made['taken']): void;
  assign(instance: object, name: string, value: unknown): void;
}

const PLAIN_FILLER: Filler = { assign: assignProperty };

/**
 * @param names The constructor's parameters first, then any other properties.
 * @param values One for each name. A missing argument is replaced by an invalid value.
 * @param rest Arguments that belong to no property.
 */
export function construct(
  instanceModel: InstanceModel,
  names: readonly string[],
  values: unknown[],
  context: MakeContext,
  rest: readonly unknown[] = [],
  filler = PLAIN_FILLER,
): object | Invalid {
  if (!context.isLenient && !screenArguments(instanceModel, names, values, rest)) {
    return adopting(instanceModel, draftOf(instanceModel.model, names, values, 'unbuilt'));
  }
  let made: Made;
  try {
    made = invoke(instanceModel, names, values, rest);
  } catch (error) {
    return invalidResultOf(error);
  }
  filler.prepare?.(made.instance, made.taken);
  return complete(instanceModel, made, names, values, context, filler);
}

/** Assigns the values that the constructor has not taken. */
export function complete(
  instanceModel: InstanceModel,
  { instance, taken }: Made,
  names: readonly string[],
  values: readonly unknown[],
  context: MakeContext,
  filler: Filler,
): object | Invalid {
  const { setterPresence } = instanceModel;
  let invalid: Map<string, unknown> | undefined;
  for (let index = instanceModel.parameters.length; index < names.length; index++) {
    const name = names[index] as string;
    const given = values[index];
    if (given === ABSENT) continue;
    const rule = isMissing(given) && !context.isLenient && setterPresence.get(name);
    const value = rule ? new InvalidValue(given, rule, true) : given;
    if (isInvalid(value)) (invalid ??= new Map()).set(name, value);
    else if (!taken?.has(name)) filler.assign(instance, name, value);
  }
  const { type, immutable } = instanceModel.model;
  if (immutable) (context.immutables ??= []).push(instance);
  return adopting(instanceModel, invalid ? new Draft(type, instance, invalid, 'built') : instance);
}

export function assignValue(instance: object, name: string, value: unknown): void {
  if (name === '__proto__') putOwn(instance, name, value);
  else (instance as Properties)[name] = value;
}

/** An object that has the values but has not been constructed. */
export function draftOf(
  { type }: ClassModel,
  names: readonly string[],
  values: readonly unknown[],
  state: Draft['state'],
): Draft {
  const given = Object.create(type.prototype) as Properties;
  const draft = new Draft(type, given, new Map(), state);
  names.forEach((name, index) => {
    const value = values[index];
    if (value === ABSENT) return;
    draft.values.set(name, value);
    // Defining is slow, and needed only to get past a setter.
    if (name in given) putOwn(given, name, givenOf(value));
    else given[name] = givenOf(value);
  });
  return draft;
}

/** Whether the constructor may run. */
function screenArguments(
  instanceModel: InstanceModel,
  names: readonly string[],
  values: unknown[],
  rest: readonly unknown[],
): boolean {
  const { named, parameters, presence, setterPresence, optional, assignsAll } = instanceModel;
  let isSound = !rest.some(isInvalid);
  for (let index = 0; index < (named ? names : parameters).length; index++) {
    const name = names[index] as string;
    const value = values[index] === ABSENT ? undefined : values[index];
    const isLacking = value === null || (value === undefined && !optional.includes(name));
    const meetsSetter = assignsAll && values[index] !== ABSENT;
    const rule = isLacking && (presence.get(name) ?? (meetsSetter && setterPresence.get(name)));
    if (rule) values[index] = new InvalidValue(value, rule, true);
    if (isInvalid(values[index])) isSound = false;
  }
  return isSound;
}

function adopting<Owner extends object>({ owning }: InstanceModel, owner: Owner): Owner {
  for (const property of owning) linkChildren(owner, property);
  return owner;
}

/** An ORM's collection is filled, and not replaced. */
export function assignProperty(instance: object, name: string, value: unknown): void {
  const held: unknown = Array.isArray(value) && Object.getOwnPropertyDescriptor(instance, name)?.value;
  if (isOrmCollection(held)) (held as ManagedCollection).set(value as unknown[]);
  else assignValue(instance, name, value);
}
