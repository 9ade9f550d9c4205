/**
 * class-validator's `whitelist` keeps each property that has any decorator, `@ReadOnly` too. No
 * validator is told of that option, so the methods that take it are wrapped, once.
 */
import { Validator, type ValidatorOptions } from 'class-validator';
import { attempt } from '../support/attempt.js';
import { classOf, lineageOf, type Properties } from '../support/class.js';
import { cachedPerClass } from '../support/model-cache.js';
import { elementsOf, isObject, kindOf } from '../model/types/kinds.js';
import { ownDeclarationIn } from './class-declarations.js';
import { type Metadata, ownMetadata } from './validator-store.js';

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

const propertiesOf = cachedPerClass((type) => {
  const entries = lineageOf(type).flatMap(ownMetadata);
  const namesWhere = (isMeant: (entry: Metadata) => unknown): string[] =>
    entries.filter(isMeant).map(({ propertyName }) => propertyName);
  return {
    readOnly: namesWhere((entry) => ownDeclarationIn(entry)?.readOnly),
    nested: namesWhere((entry) => entry.type === 'nestedValidation'),
  };
});

function resetWithin(root: unknown): void {
  const reached = new Set([root]);
  for (const value of reached) {
    const inner = kindOf(value) === 'object' ? reset(value as Properties) : elementsOf(value);
    for (const each of inner) if (isObject(each)) reached.add(each);
  }
}

/** Gives the values of the instance's nested properties. */
function reset(instance: Properties): unknown[] {
  const type = classOf(instance);
  const { readOnly, nested } = propertiesOf(type);
  // class-transformer has made it in the same way.
  const blank = (readOnly.length > 0 && attempt(() => new (type as new () => Properties)())) || {};
  for (const name of readOnly) {
    const fallback = attempt(() => blank[name]);
    if (Object.hasOwn(instance, name) && !Object.hasOwn(blank, name)) Reflect.deleteProperty(instance, name);
    else if (attempt(() => instance[name]) !== fallback) Reflect.set(instance, name, fallback);
  }
  return nested.map((name) => attempt(() => instance[name]));
}
