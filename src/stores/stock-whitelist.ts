/**
 * class-validator's `whitelist` keeps each property that has any decorator, `@ReadOnly` too. No
 * validator is told of that option, so the methods that take it are wrapped, once.
 */
import { Validator, type ValidatorOptions } from 'class-validator';
import { hasPayloadProperties, payloadModelOf } from '../model/payload-model.js';
import { elementsOf, isObject, kindOf } from '../model/types/kinds.js';
import { classesWithin, type Shape } from '../model/types/shape.js';
import { attempt } from '../support/attempt.js';
import { type Class, classOf, descriptorOf, lineageOf, type Properties } from '../support/class.js';
import { definitionError } from '../support/definition-error.js';
import { cachedPerClass } from '../support/model-cache.js';
import { ownDeclarationIn } from './class-declarations.js';
import { ownMetadata } from './validator-store.js';

type Validate = (...args: unknown[]) => unknown;

let isWrapped = false;

/** Makes `whitelist` put each `@ReadOnly` property back to its default, as if the client had not sent it. */
export function resetUnderWhitelist(): void {
  if (isWrapped) return;
  isWrapped = true;
  for (const name of ['validate', 'validateSync', 'validateOrReject']) {
    const validate = Reflect.get(Validator.prototype, name) as Validate;
    Reflect.set(Validator.prototype, name, function (this: Validator, ...args: unknown[]) {
      const [object, options] = args as [unknown, ValidatorOptions | undefined];
      if (options?.whitelist) resetWithin(object);
      return validate.apply(this, args);
    });
  }
}

const readOnlyIn = cachedPerClass((type) =>
  lineageOf(type)
    .flatMap(ownMetadata)
    .flatMap((entry) => (ownDeclarationIn(entry)?.readOnly ? entry.propertyName : [])),
);

/** class-validator enters only some children, and class-transformer leaves others plain. A client may set values in either. */
function resetWithin(root: unknown): void {
  const reached = new Map<unknown, Shape>([[root, {}]]);
  for (const [value, shape] of reached) {
    for (const [part, own] of isObject(value) ? reset(value as Properties, shape) : [])
      if (isObject(part) && !reached.has(part)) reached.set(part, own);
  }
}

/** Gives what the object holds, with the shape that is declared for each. */
function reset(object: Properties, shape: Shape): [unknown, Shape][] {
  const kind = kindOf(object);
  const isInstance = kind === 'object';
  const isKeyed = shape.kind === 'record' || shape.kind === 'map';
  const types = isInstance ? [classOf(object)] : kind === 'record' && !isKeyed ? classesWithin(shape) : [];
  if (types.length === 0) return elementsOf(object).map((each) => [each, shape.element ?? shape]);

  return types.filter(hasPayloadProperties).flatMap((type) => {
    if (isInstance) putBack(object, type);
    else for (const name of readOnlyIn(type)) Reflect.deleteProperty(object, name);
    // class-validator takes some classes that we would refuse.
    const properties = attempt(() => payloadModelOf(type).properties);
    if (!properties) return Object.values(object).map((each): [unknown, Shape] => [each, {}]);
    return properties
      .filter(({ computed, closed }) => !computed && !closed)
      .map(({ name, sent }): [unknown, Shape] => [attempt(() => object[name]), sent]);
  });
}

function putBack(instance: Properties, type: Class): void {
  const names = readOnlyIn(type);
  // class-transformer has made it in the same way.
  const blank = (names.length > 0 && attempt(() => new (type as new () => Properties)())) || {};
  for (const name of names) {
    const fallback = attempt(() => blank[name]);
    const isBack = (): boolean => attempt(() => instance[name]) === fallback;
    if (Object.hasOwn(instance, name) && !Object.hasOwn(blank, name)) Reflect.deleteProperty(instance, name);
    else if (!isBack()) attempt(() => Reflect.set(instance, name, fallback));
    if (fallback === undefined && descriptorOf(instance, name)?.set && !isBack())
      throw definitionError(
        type,
        name,
        "its setter does not let a client's value go again. Add @Exclude({ toClassOnly: true }).",
      );
  }
}
