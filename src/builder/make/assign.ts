/** Assigns a builder's value, or says why it would be lost. */
import { assignProperty } from '../../instance/construct.js';
import { refuseObstacle } from '../../instance/recover.js';
import { classOf } from '../../support/class.js';
import { definesFields } from '../../constructors/properties.js';
import { definitionError } from '../../support/definition-error.js';
import { type BuildPlan, learnSlot } from '../../plan/build-plan.js';

export function assignChecked(plan: BuildPlan, instance: object, name: string, value: unknown): void {
  const isKnown = plan.slots.has(name) || name in instance;
  refuseObstacle(instance, name, plan.instanceModel);
  const problem = !isKnown && misspelling(plan, instance, name);
  if (problem) throw definitionError(classOf(instance), name, problem);
  assignProperty(instance, name, value);
  if (!plan.isCopy || Object.hasOwn(instance, name)) learnSlot(plan, name);
}

/**
 * Unless the compiler defines every field, an optional property without decorators leaves no
 * trace. Then only a known name in other case or with two letters swapped is surely a mistake.
 */
function misspelling({ slots }: BuildPlan, instance: object, name: string): string | undefined {
  const known = [...new Set([...slots.keys(), ...Object.keys(instance)])];
  const meant = known.find((other) => isSlip(name.toLowerCase(), other.toLowerCase()));
  if (meant !== undefined) return `there is no such property. Did you mean '${meant}'?`;
  return definesFields(classOf(instance))
    ? `there is no such property. Use one of: ${known.join(', ')}.`
    : undefined;
}

function isSlip(typed: string, name: string): boolean {
  const at = typed.split('').findIndex((letter, index) => letter !== name[index]);
  const swapped = typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2);
  return typed === name || (at >= 0 && typed.length > 3 && !/\d/.test(typed) && swapped === name);
}
