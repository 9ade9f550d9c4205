/** Enforces what `inOrder` and `eager` ask of each call of a setter. */
import { putOwn } from '../model/class.js';
import { definitionError } from '../model/definition-error.js';
import { elementsOf, isObject } from '../model/kinds.js';
import { ABSENT } from '../validation/broken.js';
import { withDefaults, type ValidationOptions } from '../validation/options.js';
import { suppression } from '../validation/suppression.js';
import { violationsOfValue } from '../validation/validate-property.js';
import { ConstraintViolationError } from '../validation/violation-error.js';
import { appended } from './additions.js';
import { UNBUILT } from './builder-type.js';
import { gather } from './gather.js';
import { Lazy } from './lazy.js';
import type { Recipe, Terms } from './recipe.js';
import { targetOfRecipe } from './target.js';

export function enforceTerms(
  recipe: Recipe,
  { order = [], eager }: Terms,
  name: string,
  value: unknown,
  isAddition: boolean,
): void {
  const before = order[order.indexOf(name) - 1];
  if (before !== undefined && !recipe.entries().some((entry) => entry.name === before)) {
    throw definitionError(recipe.source, name, `it comes after '${before}'. Set that first.`);
  }
  if (eager && !isPending(value)) checkNow(recipe, name, value, isAddition, eager);
}

function checkNow(
  recipe: Recipe,
  name: string,
  value: unknown,
  isAddition: boolean,
  options: ValidationOptions,
): void {
  const target = targetOfRecipe(recipe);
  if (!target)
    throw definitionError(
      recipe.source,
      '',
      'eager() must know the class. Name this factory in @ConstructorProperties.',
    );
  const { type } = target.blueprint.model;
  if (suppression.current?.()?.covers(type)) return;

  // Conditions and class-validator's rules may look at the other values.
  const standIn = Object.create(type.prototype) as object;
  for (const [other, slot] of gather(recipe, target).slots) {
    if (slot.value !== ABSENT && !isPending(slot.value)) putOwn(standIn, other, slot.value);
  }
  const full = isAddition
    ? appended(undefined, value, target.properties.get(name)?.shape.kind, type, name)
    : value;
  putOwn(standIn, name, full);
  const violations = violationsOfValue(
    type,
    standIn,
    name,
    full,
    withDefaults(recipe.defaults, options),
    'skip',
  )
    // More may be added yet, so only the elements can be judged.
    .filter(({ segments }) => !isAddition || segments.length > 1);
  if (violations.length > 0) throw new ConstraintViolationError(type.name, violations);
}

/** Whether the value, or one in it, is known only at `build()`. */
function isPending(value: unknown, depth = 8): boolean {
  if (!isObject(value) || depth === 0) return false;
  return (
    UNBUILT in value ||
    value instanceof Lazy ||
    elementsOf(value).some((element) => isPending(element, depth - 1))
  );
}
