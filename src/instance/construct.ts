/** Makes an instance from its properties' values. `build` and `parse` both come through here. */
import { type Properties, putOwn } from '../support/class.js';
import { withoutGuess } from '../constructors/construction.js';
import { assignmentOrder, instanceModelOf, type InstanceModel } from '../constructors/instance-model.js';
import { sourceOf } from '../constructors/landings.js';
import { isOrmCollection } from '../orm/relations.js';
import { isMissing, kindOf } from '../model/types/kinds.js';
import { noteGiven } from '../support/write-only.js';
import { ABSENT, Draft, type Invalid, InvalidValue, isInvalid } from '../report/invalid.js';
import { adopting } from './inverse.js';
import { argumentsFor, invoke } from './invoke.js';
import { failedGuess, unlanded, type Values } from './landing.js';
import type { ManagedCollection } from './mikro-orm.js';
import { Snapshot } from './snapshot.js';
import { recover, refuseObstacle, unbuilt, type Failure } from './recover.js';

/** What one call has to finish, or undo, once the graph has been checked. */
export interface MakeContext extends Failure {
  /** Instances to freeze if the graph is valid. */
  immutables?: object[] | undefined;
}

/** How an instance is made, and how the values that are no arguments get into it. */
export interface Filler {
  /** Stands in for the constructor, and gives an instance that has all of its values. */
  readonly make?: (values: Values) => object;
  /** Whether the value is to be assigned, even if the constructor would take it. */
  isLate?(value: unknown): boolean;
  assign(instance: object, name: string, value: unknown): void;
}

const PLAIN_FILLER: Filler = { assign: assignProperty };

/**
 * @param names The constructor's parameters first, then any other properties.
 * @param values One for each name. A missing argument is replaced by an invalid value.
 * @param rest Arguments that belong to no property.
 * @param made What generated code or a factory function has constructed from them already.
 */
export function construct(
  maker: InstanceModel,
  names: readonly string[],
  values: unknown[],
  context: MakeContext,
  rest: readonly unknown[] = [],
  filler = PLAIN_FILLER,
  made?: object,
): object | Invalid {
  if (!made && !context.isLenient && !screenArguments(maker, names, values, rest))
    return unbuilt(maker, names, values);
  const invalid = invalidAmong(maker, names, values, context);
  const isSound = (index: number): boolean =>
    values[index] !== ABSENT && !invalid?.has(names[index] as string);
  const offered = maker.named || filler.make ? names.length : maker.parameters.length;
  const isArgument = (index: number): boolean => index < offered && !filler.isLate?.(values[index]);
  let pristine: Snapshot | undefined;
  let missed: readonly string[] | undefined;
  let instance = made;
  try {
    // Most constructors take no values, and going round this wins a tenth on the order without code generation.
    if (maker.named || offered > 0 || filler.make) {
      const args = new Map<string, unknown>();
      for (let index = 0; index < offered; index++) {
        if (isSound(index) && isArgument(index)) args.set(names[index] as string, values[index]);
      }
      const make = (each: Values): object => invoke(maker, argumentsFor(maker, each, rest));
      const probe = (each: Values): object | undefined =>
        Snapshot.trial([...each.values(), ...rest.filter((arg) => kindOf(arg) !== 'object')], () =>
          make(each),
        );
      if (maker.guessed.length > 0) pristine = new Snapshot().note([...args.values()], 2);
      instance ??= (filler.make ?? make)(args);
      if (!filler.make) missed = unlanded(maker, args, instance, probe);
    }
    instance ??= invoke(maker, rest);
    const order = maker.last.length > 0 ? assignmentOrder(maker, names) : undefined;
    for (let step = 0; step < names.length; step++) {
      const index = order?.[step] ?? step;
      const name = names[index] as string;
      if (isArgument(index) ? !missed?.includes(name) : !isSound(index)) continue;
      if (maker.unassignable.includes(name)) refuseObstacle(instance, name, maker);
      filler.assign(instance, name, values[index]);
    }
  } catch (error) {
    const guess = !filler.make && failedGuess(maker, error, instance);
    // With a default or an entry argument the constructor can do without the value, which is then assigned.
    if (guess && (maker.optional.includes(guess) || rest[Number(sourceOf(maker, guess))] !== undefined)) {
      pristine?.undoer()();
      const sure = instanceModelOf(maker.model, withoutGuess(maker, guess));
      const reordered = [...new Set([...sure.parameters, ...names])];
      return construct(
        sure,
        reordered,
        reordered.map((name) => values[names.indexOf(name)]),
        context,
        rest,
        filler,
      );
    }
    return recover(maker, names, values, context, error, instance);
  }
  for (const name of maker.writeOnly) {
    const index = names.indexOf(name);
    if (index >= 0 && isSound(index)) noteGiven(instance, name, values[index]);
  }
  const { type, immutable } = maker.model;
  if (immutable) (context.immutables ??= []).push(instance);
  return adopting(maker, invalid ? new Draft(type, instance, invalid, 'built') : instance);
}

/** The values that are not for the constructor and are invalid, or that a setter must be spared. */
function invalidAmong(
  { parameters, setterPresence }: InstanceModel,
  names: readonly string[],
  values: readonly unknown[],
  { isLenient }: MakeContext,
): Map<string, unknown> | undefined {
  let invalid: Map<string, unknown> | undefined;
  for (let index = parameters.length; index < names.length; index++) {
    const [name, given] = [names[index] as string, values[index]];
    const rule = isMissing(given) && !isLenient && setterPresence.get(name);
    const value = rule ? new InvalidValue(given, rule, true) : given;
    if (isInvalid(value)) (invalid ??= new Map()).set(name, value);
  }
  return invalid;
}

export function assignValue(instance: object, name: string, value: unknown): void {
  if (name === '__proto__') putOwn(instance, name, value);
  else (instance as Properties)[name] = value;
}

/** Whether the constructor may run. */
function screenArguments(
  instanceModel: InstanceModel,
  names: readonly string[],
  values: unknown[],
  rest: readonly unknown[],
): boolean {
  const { named, parameters, presence, setterPresence, optional } = instanceModel;
  let isSound = !rest.some(isInvalid);
  for (let index = 0; index < (named ? names : parameters).length; index++) {
    const name = names[index] as string;
    const value = values[index] === ABSENT ? undefined : values[index];
    const isLacking = value === null || (value === undefined && !optional.includes(name));
    const rule =
      isLacking && (presence.get(name) ?? (named && values[index] !== ABSENT && setterPresence.get(name)));
    if (rule) values[index] = new InvalidValue(value, rule, true);
    if (isInvalid(values[index])) isSound = false;
  }
  return isSound;
}

/** An ORM's collection is filled, and not replaced. */
export function assignProperty(instance: object, name: string, value: unknown): void {
  const held: unknown = Array.isArray(value) && Object.getOwnPropertyDescriptor(instance, name)?.value;
  if (isOrmCollection(held)) (held as ManagedCollection).set(value as unknown[]);
  else assignValue(instance, name, value);
}
