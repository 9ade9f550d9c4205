/** Puts violations in the tree of errors that NestJS and its users' exception factories expect. */
import { ValidationError } from 'class-validator';
import { ReportedViolation, type Violation } from '../../report/violation.js';
import type { ValidationPipeOptions } from './options.js';

interface Node {
  readonly violations: Violation[];
  readonly children: Map<string, Node>;
}

/** @param subject What a violation of the whole value is said to be about. */
export function toValidationErrors(
  violations: readonly Violation[],
  subject: string,
  options: ValidationPipeOptions,
): ValidationError[] {
  const root: Node = { violations: [], children: new Map() };
  for (const violation of violations) {
    const keys = violation.segments.length > 0 ? violation.segments.map(String) : [subject];
    keys.reduce(childOf, root).violations.push(violation);
  }
  return errorsUnder(root, options);
}

function childOf({ children }: Node, key: string): Node {
  const child = children.get(key) ?? { violations: [], children: new Map() };
  children.set(key, child);
  return child;
}

function errorsUnder({ children }: Node, options: ValidationPipeOptions): ValidationError[] {
  // The stock pipe lists an object's unknown keys first.
  const rank = ([, { violations }]: [string, Node]): number => (violations.some(isUnknown) ? 0 : 1);
  const sorted = [...children].sort((a, b) => rank(a) - rank(b));
  return sorted.map(([property, node]) => {
    const error = Object.assign(new ValidationError(), { property, children: errorsUnder(node, options) });
    // Stock class-validator runs a property's decorators from last to first.
    for (const violation of node.violations.toReversed().slice(0, options.stopAtFirstError ? 1 : undefined)) {
      addTo(error, violation, options.naming !== undefined);
      if (options.validationError?.value) error.value = violation.value;
    }
    return error;
  });
}

function addTo(error: ValidationError, violation: Violation, isRenamed: boolean): void {
  const constraints = (error.constraints ??= {});
  const base = isUnknown(violation) ? 'whitelistValidation' : violation.constraint;
  let name = base;
  for (let number = 2; Object.hasOwn(constraints, name); number++) name = `${base}${number}`;
  constraints[name] = sentence(violation, error.property, isRenamed);
  const { context } = violation.attributes;
  if (context !== undefined) error.contexts = { ...error.contexts, [name]: context };
}

/** class-validator's messages name the property already, and a user's own is left as written. */
function sentence(violation: Violation, property: string, isRenamed: boolean): string {
  if (isUnknown(violation)) return `property ${property} should not exist`;
  const { rule, steps, site } = ReportedViolation.originOf(violation);
  const key = steps.findLast(({ isElement }) => !isElement)?.key;
  // The client knows the property by its key.
  if (isRenamed && site && key && rule.stock && !rule.stock.hasOwnMessage)
    return violation.message.replace(site.property, () => String(key));
  return rule.stock || rule.message !== undefined ? violation.message : `${property} ${violation.message}`;
}

function isUnknown({ constraint }: Violation): boolean {
  return constraint === 'Unknown';
}
