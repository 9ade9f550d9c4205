/** Makes an instance from its properties' values. `build` and `parse` both come through here. */
import type { ClassModel, PropertyModel } from '../model/class-model.js';
import { putOwn, type Properties } from '../model/class.js';
import { presenceRuleOf } from '../model/completeness.js';
import { constructionOf, type Construction } from '../model/constructors/construction.js';
import type { Rule } from '../model/rules/rule.js';
import { isMissing } from '../model/types/kinds.js';
import { ABSENT, Draft, givenOf, InvalidValue, isInvalid, type Invalid } from '../report/invalid.js';
import { linkChildren } from './inverse.js';
import { invalidResultOf, invoke, type Made } from './invoke.js';

/** What `construct` needs to know of a class, worked out once. */
export interface InstanceModel extends Construction {
  readonly model: ClassModel;
  /** For each property that must have a value before the constructor runs, the rule that says so. */
  readonly presence: ReadonlyMap<string, Rule>;
  /** Likewise for each property whose setter must not be given a missing value. */
  readonly setterPresence: ReadonlyMap<string, Rule>;
  /** The properties whose children point back at their owner. */
  readonly owning: readonly PropertyModel[];
}

/** What one call has to finish, or undo, once the graph has been judged. */
export interface MakeContext {
  /** Instances to freeze if the graph is valid. */
  immutables?: object[] | undefined;
  /** Validation is suppressed, so construct from whatever there is. */
  readonly isLenient?: boolean;
}

export function instanceModelOf(model: ClassModel): InstanceModel {
  const { parameters, named, factory, optionalFrom, confirmed, problem } = constructionOf(model);
  const presenceWhere = (isMeant: (property: PropertyModel) => boolean): Map<string, Rule> =>
    new Map(
      model.properties.filter(isMeant).flatMap((property) => {
        const rule = presenceRuleOf(property);
        return rule ? [[property.name, rule]] : [];
      }),
    );
  return {
    parameters,
    named,
    factory,
    optionalFrom,
    confirmed,
    problem,
    model,
    presence: presenceWhere(({ name, required }) => (named ? required : parameters.includes(name))),
    setterPresence: presenceWhere(({ accessor, computed }) => accessor && !computed),
    owning: model.properties.filter(({ inverse }) => inverse),
  };
}

/**
 * @param names The blueprint's parameters first, then any other properties.
 * @param values One for each name. A missing argument is replaced by its refusal.
 * @param rest Arguments that belong to no property.
 */
export function construct(
  instanceModel: InstanceModel,
  names: readonly string[],
  values: unknown[],
  context: MakeContext,
  rest: readonly unknown[] = [],
  assign: typeof assignValue = assignValue,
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
  return complete(instanceModel, made, names, values, context, assign);
}

/** Assigns the values that the constructor has not taken. */
export function complete(
  instanceModel: InstanceModel,
  { instance, taken }: Made,
  names: readonly string[],
  values: readonly unknown[],
  context: MakeContext,
  assign: typeof assignValue,
): object | Invalid {
  let broken: Map<string, unknown> | undefined;
  for (let index = instanceModel.parameters.length; index < names.length; index++) {
    const name = names[index] as string;
    const given = values[index];
    const rule = isMissing(given) && !context.isLenient && instanceModel.setterPresence.get(name);
    const value = rule ? new InvalidValue(given, rule, true) : given;
    if (isInvalid(value)) (broken ??= new Map()).set(name, value);
    else if (value !== ABSENT && !taken?.has(name)) assign(instance, name, value);
  }
  if (instanceModel.model.immutable) (context.immutables ??= []).push(instance);
  return adopting(
    instanceModel,
    broken ? new Draft(instanceModel.model.type, instance, broken, 'built') : instance,
  );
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
  const draft = new Draft(type, Object.create(type.prototype) as object, new Map(), state);
  names.forEach((name, index) => {
    const value = values[index];
    if (value === ABSENT) return;
    draft.values.set(name, value);
    putOwn(draft.given, name, givenOf(value));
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
  const { named, parameters, presence, optionalFrom } = instanceModel;
  let isSound = !rest.some(isInvalid);
  for (let index = 0; index < (named ? names : parameters).length; index++) {
    const value = values[index] === ABSENT ? undefined : values[index];
    const hasDefault = value === undefined && !named && index >= optionalFrom;
    const rule = isMissing(value) && !hasDefault ? presence.get(names[index] as string) : undefined;
    if (rule) values[index] = new InvalidValue(value, rule, true);
    if (isInvalid(values[index])) isSound = false;
  }
  return isSound;
}

function adopting<Owner extends object>({ owning }: InstanceModel, owner: Owner): Owner {
  for (const property of owning) linkChildren(owner, property);
  return owner;
}
