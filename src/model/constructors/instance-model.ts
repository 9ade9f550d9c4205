/** What it takes to make an instance of a class from its properties' values. */
import type { ClassModel, PropertyModel } from '../class-model.js';
import type { Rule } from '../rules/rule.js';
import { constructionOf, type Construction } from './construction.js';
import { flowOf } from './flow.js';
import { holdersIn, keysRead } from './parameter-properties.js';
import { placesBehind } from './places.js';

export interface InstanceModel extends Construction {
  readonly model: ClassModel;
  /** For each property that must have a value before the constructor runs, the rule that says so. */
  readonly presence: ReadonlyMap<string, Rule>;
  /** Likewise for each property whose setter must not be given a missing value. */
  readonly setterPresence: ReadonlyMap<string, Rule>;
  /** The properties whose children point back at their owner. */
  readonly owning: readonly PropertyModel[];
  /** The constructor assigns every named argument, so there is no need to watch which it reads. */
  readonly assignsAll: boolean;
}

export function instanceModelOf(model: ClassModel, construction = constructionOf(model.type)): InstanceModel {
  const { parameters, optional, named, factory, confirmed, problem } = construction;
  const { type, properties } = model;
  const flow = named && factory === undefined ? flowOf(type) : undefined;
  const isNeeded = ({ name, required }: PropertyModel): boolean => {
    if (!named) return parameters.includes(name);
    return required || (flow?.dereferenced.has(`0.${name}`) === true && !flow.tested.has(`0.${name}`));
  };
  const presenceWhere = (isMeant: (property: PropertyModel) => boolean): Map<string, Rule> =>
    new Map(properties.filter(isMeant).flatMap(({ name, presence }) => (presence ? [[name, presence]] : [])));
  return {
    parameters,
    optional,
    named,
    factory,
    confirmed,
    problem,
    model,
    presence: presenceWhere(isNeeded),
    setterPresence: presenceWhere(({ accessor, computed }) => accessor && !computed),
    owning: properties.filter(({ inverse }) => inverse),
    assignsAll: flow?.stores.some(({ place, form }) => place === '*' && form === 'given') ?? false,
  };
}

/** Whether a property that has only a getter gets its value through the constructor. */
export function isArgument(
  { model: { type }, parameters, named }: InstanceModel,
  property: PropertyModel,
): boolean {
  const { name, required } = property;
  if (!named) return parameters.includes(name);
  const flow = flowOf(type);
  const isKept = (place: string): boolean =>
    holdersIn(flow).some((holder) => place === `${holder}.${name}`) ||
    flow.stores.some((store) => store.place === place && store.from.includes(`0.${name}`));
  return required || keysRead(flow).includes(name) || placesBehind(type, name).some(isKept);
}
