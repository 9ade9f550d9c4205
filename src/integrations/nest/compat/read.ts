/** Carries out read plans of the stock policy. The result is that of `plainToInstance`, which gets all that has no plan. */
import { plainToInstance, type ClassConstructor } from 'class-transformer';
import type { StockInterpreter } from '../../../compile/stock.js';
import type { Properties } from '../../../support/class.js';
import { isCommonIsoDate } from '../../../rules/formats.js';
import { isMissing } from '../../../model/types/kinds.js';
import { TO_CLASS } from '../../../model/serialization.js';
import { commonDate } from '../../../payload/read/iso-date.js';
import {
  isFixedIn,
  type StockField,
  type StockReadPlan,
  stockReadPlanOf,
  type StockReadPolicy,
} from '../../../plan/stock/read-plan.js';
import { compiledStockRead } from './compiled.js';
import { isLiteral } from './plain-data.js';

const INTERPRETER: StockInterpreter = { readStockField, convert };

/** @param options The policy's, in an object that transforms are shown. */
export function convert(
  value: unknown,
  type: unknown,
  options: object,
  policy: StockReadPolicy,
  arrayType?: unknown,
): unknown {
  if (Array.isArray(value)) return convertList(value, type, options, policy, arrayType);
  if (isMissing(value)) return value;
  if (typeof value !== 'object') {
    if (type === Number) return Number(value);
    if (type === Date)
      return (
        (typeof value === 'string' && isCommonIsoDate(value) && commonDate(value)) ||
        new Date(value as string)
      );
    if (type === String || type === Boolean) return (type as StringConstructor)(value);
    if (type !== Buffer) return value;
  }
  if (type === undefined && isUntyped(value, policy)) return copyUntyped(value, options, policy);
  const plan =
    typeof type === 'function' && type !== Buffer && isLiteral(value) && stockReadPlanOf(type, policy);
  if (plan) return readAsStock(plan, value, Object.keys(value), options);
  return plainToInstance(type as ClassConstructor<unknown>, value, options);
}

/** An object without `@Type`, whose keys class-transformer would all take. */
export function isUntyped(value: unknown, { isCovered, options }: StockReadPolicy): value is Properties {
  return (
    isCovered &&
    isLiteral(value) &&
    (value.constructor === Object || value.constructor === undefined) &&
    typeof value.then !== 'function' &&
    (options.strategy || 'exposeAll') === 'exposeAll'
  );
}

function copyUntyped(input: Properties, options: object, policy: StockReadPolicy): object {
  const made: Properties = {};
  for (const key of Object.keys(input)) {
    if (key in Object.prototype) continue;
    const held = input[key];
    const value = typeof held === 'object' ? convert(held, undefined, options, policy) : held;
    if (value !== undefined || policy.options.exposeUnsetFields) made[key] = value;
  }
  return made;
}

function convertList(
  list: unknown[],
  type: unknown,
  options: object,
  policy: StockReadPolicy,
  arrayType: unknown,
): unknown {
  const declared = arrayType && arrayType !== Array ? new (arrayType as ClassConstructor<object>)() : [];
  const made = declared instanceof Set || 'push' in declared ? (declared as Set<unknown> | unknown[]) : [];
  for (const element of list) {
    const value = convert(element, type, options, policy);
    if (made instanceof Set) made.add(value);
    else made.push(value);
  }
  return made;
}

/** @param ownKeys Those of the input. */
export function readAsStock(
  plan: StockReadPlan,
  input: Properties,
  ownKeys: string[],
  options: object,
): object {
  const { readsOwn, exposedKeys } = plan;
  const keys = !readsOwn
    ? exposedKeys
    : exposedKeys.length === 0
      ? ownKeys
      : [...new Set([...ownKeys, ...exposedKeys])];
  const compiled = compiledStockRead(plan, INTERPRETER);
  if (compiled) return compiled(input, keys, options);

  const made = new (plan.type as ClassConstructor<Properties>)();
  for (const key of keys) readStockField(plan.fieldFor(key), input, made, options, plan);
  return made;
}

function readStockField(
  field: StockField,
  input: Properties,
  made: Properties,
  options: object,
  plan: StockReadPlan,
): void {
  const { key, name, typeFunction } = field;
  if (field.isLeftOut) return;
  let value = input[key];
  const type = typeFunction ? typeFunction({ newObject: made, object: input, property: name }) : field.type;
  const isFixed = made.constructor === plan.type ? field.isFixed : isFixedIn(made.constructor, name);
  if (isFixed || made[name] instanceof Function) return;

  const { exposeDefaultValues, exposeUnsetFields } = plan.policy.options;
  if (value === undefined && exposeDefaultValues) {
    value = made[name];
  } else {
    value = convert(value, type, options, plan.policy, field.arrayType);
    for (const transform of field.transformers)
      value = transform({ value, key: name, obj: input, type: TO_CLASS, options });
  }
  if (value !== undefined || exposeUnsetFields) made[name] = value;
}
