/** Makes an instance from its properties' values. `build` and `parse` both come through here. */
import type { ClassModel, PropertyModel } from '../model/class-model.js';
import { putOwn, type Properties } from '../model/class.js';
import { presenceRuleOf } from '../model/completeness.js';
import { constructionOf, type Construction } from '../model/construction.js';
import { isMissing } from '../model/kinds.js';
import type { Rule } from '../model/rule.js';
import { ABSENT, Draft, givenOf, isBroken, Refusal, type Broken } from './broken.js';
import { invoke, rejectionOf, type Made } from './invoke.js';
import { linkChildren } from './inverse.js';

/** What `construct` needs to know of a class, worked out once. */
export interface Blueprint extends Construction {
  readonly model: ClassModel;
  /** For each property that must have a value before the constructor runs, the rule that says so. */
  readonly presence: ReadonlyMap<string, Rule>;
  /** Likewise for each property whose setter must not be given a missing value. */
  readonly setterPresence: ReadonlyMap<string, Rule>;
  /** The properties whose children point back at their owner. */
  readonly owning: readonly PropertyModel[];
}

/** What one call has to finish, or undo, once the graph has been judged. */
export interface Workshop {
  /** Instances to freeze if the graph is valid. */
  immutables?: object[] | undefined;
  /** Validation is suppressed, so construct from whatever there is. */
  readonly isLenient?: boolean;
}

export function blueprintOf(model: ClassModel): Blueprint {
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
  blueprint: Blueprint,
  names: readonly string[],
  values: unknown[],
  workshop: Workshop,
  rest: readonly unknown[] = [],
  assign: typeof assignValue = assignValue,
): object | Broken {
  if (!workshop.isLenient && !screenArguments(blueprint, names, values, rest)) {
    return adopting(blueprint, draftOf(blueprint.model, names, values, 'unbuilt'));
  }
  let made: Made;
  try {
    made = invoke(blueprint, names, values, rest);
  } catch (error) {
    return rejectionOf(error);
  }
  return complete(blueprint, made, names, values, workshop, assign);
}

/** Assigns the values that the constructor has not taken. */
export function complete(
  blueprint: Blueprint,
  { instance, taken }: Made,
  names: readonly string[],
  values: readonly unknown[],
  workshop: Workshop,
  assign: typeof assignValue,
): object | Broken {
  let broken: Map<string, unknown> | undefined;
  for (let index = blueprint.parameters.length; index < names.length; index++) {
    const name = names[index] as string;
    const given = values[index];
    const rule = isMissing(given) && !workshop.isLenient && blueprint.setterPresence.get(name);
    const value = rule ? new Refusal(given, rule, true) : given;
    if (isBroken(value)) (broken ??= new Map()).set(name, value);
    else if (value !== ABSENT && !taken?.has(name)) assign(instance, name, value);
  }
  if (blueprint.model.immutable) (workshop.immutables ??= []).push(instance);
  return adopting(blueprint, broken ? new Draft(blueprint.model.type, instance, broken, 'built') : instance);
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
  blueprint: Blueprint,
  names: readonly string[],
  values: unknown[],
  rest: readonly unknown[],
): boolean {
  const { named, parameters, presence, optionalFrom } = blueprint;
  let isSound = !rest.some(isBroken);
  for (let index = 0; index < (named ? names : parameters).length; index++) {
    const value = values[index] === ABSENT ? undefined : values[index];
    const hasDefault = value === undefined && !named && index >= optionalFrom;
    const rule = isMissing(value) && !hasDefault ? presence.get(names[index] as string) : undefined;
    if (rule) values[index] = new Refusal(value, rule, true);
    if (isBroken(values[index])) isSound = false;
  }
  return isSound;
}

function adopting<Owner extends object>({ owning }: Blueprint, owner: Owner): Owner {
  for (const property of owning) linkChildren(owner, property);
  return owner;
}
