import { modelOf, type ClassModel } from '../model/class-model.js';
import { classOf, putOwn, type Class, type Properties } from '../support/class.js';
import { mayHaveProperty } from '../constructors/properties.js';
import { definitionError } from '../support/definition-error.js';
import { plannerFor } from '../plan/check-plan.js';
import { settingsOf, type ValidationOptions } from '../plan/options.js';
import { Draft } from '../report/invalid.js';
import { ROOT } from '../report/path.js';
import type { Violation } from '../report/violation.js';
import { examine } from './walk/passes.js';
import { checkObject } from './walk/traverse.js';
import { Walk, type Call } from './walk/walk.js';

const shallowPlans = plannerFor((type): ClassModel => {
  const model = modelOf(type);
  const properties = model.properties.map((property) => ({
    ...property,
    declarations: property.declarations.filter(({ cascade }) => !cascade),
  }));
  return { ...model, properties };
});

/**
 * Checks one property of an object. It does not cascade, and runs no `@Check`.
 *
 * @example
 * ```ts
 * const violations = validateProperty(customer, 'lastName');
 * ```
 */
export function validateProperty<T extends object>(
  object: T,
  name: keyof T & string,
  options?: ValidationOptions,
): Violation[] {
  const type = classOf(object);
  if (!(name in object)) refuseUnknown(type, name);
  return violationsOfValue(type, object, name, (object as Properties)[name], options);
}

/**
 * Checks a value as if a class's property held it. It does not cascade, and runs no `@Check`.
 *
 * @example
 * ```ts
 * const violations = validateValue(Customer, 'lastName', input.value);
 * ```
 */
export function validateValue<T extends object>(
  type: Class<T>,
  name: keyof T & string,
  value: unknown,
  options?: ValidationOptions,
): Violation[] {
  refuseUnknown(type, name);
  const holder = Object.create(type.prototype) as object;
  putOwn(holder, name, value);
  return violationsOfValue(type, holder, name, value, options);
}

export function violationsOfValue(
  type: Class,
  object: object,
  name: string,
  value: unknown,
  options: ValidationOptions | undefined,
  async: Call['async'] = 'Use validateAsync() on the whole object',
): Violation[] {
  const walk = new Walk(settingsOf(options), { plans: shallowPlans, async });
  const draft = new Draft(type, object, new Map([[name, value]]), 'partial');
  return examine(walk, (selection) => {
    checkObject(shallowPlans(type, selection), draft, walk, ROOT);
  }) as Violation[];
}

function refuseUnknown(type: Class, name: string): void {
  if (modelOf(type).properties.some((property) => property.name === name) || mayHaveProperty(type, name))
    return;
  throw definitionError(type, name, 'there is no such property with constraints. Check the name.');
}
