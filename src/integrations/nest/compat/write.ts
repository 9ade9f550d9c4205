/** Carries out write plans of the stock policy. The result is that of `instanceToPlain`, which gets all that has no plan. */
import { Exclude, Expose, instanceToPlain, Transform, Type } from 'class-transformer';
import type { Class, Properties } from '../../../support/class.js';
import { isMissing, isObject } from '../../../model/types/kinds.js';
import { TO_PLAIN } from '../../../model/serialization.js';
import { isReserved, type StockReadPolicy } from '../../../plan/stock/read-plan.js';
import { type StockWritePlan, stockWritePlanOf } from '../../../plan/stock/write-plan.js';
import { isUntyped } from './read.js';

const UNTYPED: StockWritePlan = { writesOwn: true, exposedNames: [], fields: new Map() };

export function writeAsStock(instance: object, policy: StockReadPolicy): unknown {
  const type: unknown = instance.constructor;
  return typeof type === 'function' && stockWritePlanOf(type, policy)
    ? write(instance, undefined, false, policy)
    : instanceToPlain(instance, policy.options);
}

/** @param isMap The value was a Map before its transforms ran. */
function write(value: unknown, type: unknown, isMap: boolean, policy: StockReadPolicy): unknown {
  if (Array.isArray(value) || value instanceof Set) {
    const list: unknown[] = [];
    value.forEach((element: unknown) => list.push(write(element, type, element instanceof Map, policy)));
    return list;
  }
  if (isMissing(value)) return value;
  if (isMap) return leftToStock(value, type, isMap, policy);
  if (type === String || type === Number || type === Boolean) return (type as StringConstructor)(value);
  if (value instanceof Date) return new Date(value.valueOf());
  if (!isObject(value))
    return type === Date || type === Buffer ? leftToStock(value, type, isMap, policy) : value;
  const plan = planFor(value, type, policy);
  return plan ? writeObject(value as Properties, plan, policy) : leftToStock(value, type, isMap, policy);
}

function planFor(object: object, type: unknown, policy: StockReadPolicy): StockWritePlan | false {
  if (type === undefined && isUntyped(object, policy)) return UNTYPED;
  const own: unknown = object.constructor;
  const isUsual = typeof own === 'function' && (type ?? own) === own && !('then' in object);
  return isUsual && stockWritePlanOf(own, policy);
}

function writeObject(object: Properties, plan: StockWritePlan, policy: StockReadPolicy): object {
  const { writesOwn, exposedNames, fields } = plan;
  const { options } = policy;
  const own = writesOwn ? Object.keys(object) : [];
  const made: Properties = {};
  for (const name of exposedNames.length === 0 ? own : new Set([...own, ...exposedNames])) {
    const field = fields.get(name);
    if (field?.isLeftOut || isReserved(name)) continue;
    const held = object[name];
    const given: unknown = typeof held === 'function' ? held.call(object) : held;
    const typeFunction = field?.typing?.typeFunction;
    const type: unknown = typeFunction
      ? typeFunction({ newObject: made, object, property: name })
      : field?.typing?.reflectedType;

    let value = held;
    if (field)
      for (const transform of field.transformers)
        value = transform({ value, key: name, obj: object, type: TO_PLAIN, options });
    if (object[name] === value) value = given;
    if (type !== undefined || typeof value === 'object')
      value = write(value, type, given instanceof Map, policy);
    if (value !== undefined || options.exposeUnsetFields) made[field?.key ?? name] = value;
  }
  return made;
}

/** `instanceToPlain` takes no type. So it is given a property whose decorators answer with the type and the value. */
class Holder {
  readonly held: unknown;

  constructor(
    readonly value: unknown,
    readonly type: unknown,
    isMap: boolean,
  ) {
    this.held = isMap ? new Map() : Symbol();
  }
}
Expose()(Holder.prototype, 'held');
Type((about) => (about?.object as Holder | undefined)?.type as Class)(Holder.prototype, 'held');
Transform(({ obj }) => (obj as Holder).value)(Holder.prototype, 'held');
Exclude()(Holder);

function leftToStock(value: unknown, type: unknown, isMap: boolean, { options }: StockReadPolicy): unknown {
  return instanceToPlain(new Holder(value, type, isMap), options).held;
}
