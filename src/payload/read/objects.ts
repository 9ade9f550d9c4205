/** What counts as an object in a payload, and which keys it has. */
import type { Properties } from '../../support/class.js';
import {
  collectionOf,
  entriesOf,
  isCollection,
  isObject,
  kindOf,
  type Kind,
} from '../../model/types/kinds.js';
import { instanceFailure, type Shape } from '../../model/types/shape.js';
import type { ReadPlan } from '../../plan/read-plan.js';
import { InvalidValue, isInvalid } from '../../report/invalid.js';
import { respelt } from './aliases.js';
import type { ReadContext } from './read-context.js';
import { mismatch } from './scalars.js';

/** An object literal or an instance; not an array, a date, bytes or a promise. */
export function isObjectLike(input: unknown): input is Properties {
  if (!isObject(input) || isInvalid(input)) return false;
  return input.constructor === Object || Object.prototype.toString.call(input) === '[object Object]';
}

/** The input's own keys, in an object that inherits none. An instance of the class shows its getters too. */
export function ownProperties(plan: ReadPlan, input: unknown, context: ReadContext): Properties | undefined {
  const { model, fields } = plan;
  if (isObject(input) && Object.getPrototypeOf(input) === null) return respelt(plan, input as Properties);
  if (!isObjectLike(input) || (context.keepsInstances && kindOf(input) === 'object')) return undefined;
  const own = Object.assign(Object.create(null) as Properties, input);
  if (!Object.prototype.isPrototypeOf.call(model.type.prototype, input)) return respelt(plan, own);
  for (const { name, key, property } of fields) if (property.accessor || key !== name) own[key] = input[name];
  return respelt(plan, own);
}

/** Nothing can be made of input for a class without rules, so only an instance will do. */
export function readInstance(shape: Shape, input: unknown): unknown {
  const { type } = shape;
  if (type ? input instanceof type : kindOf(input) === 'object') return input;
  return type
    ? new InvalidValue(input, {
        ...instanceFailure([type]),
        messageKey: 'Type.unreadable',
        message: shape.message,
      })
    : mismatch(shape, input);
}

/** A value of any type, copied so that nothing done to the instance can change the input. */
export function copyJson(input: unknown, context: ReadContext, depth: number): unknown {
  const kind = kindOf(input);
  if (!isCollection(kind)) return input;
  const inner = context.deeper(depth);
  if (Array.isArray(input)) return input.map((element) => copyJson(element, context, inner));
  const entries: [unknown, unknown][] = [];
  for (const [key, value] of entriesOf(input)) entries.push([key, copyJson(value, context, inner)]);
  return collectionOf(kind as Kind, entries);
}
