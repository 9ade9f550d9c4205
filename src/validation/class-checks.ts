/** Runs users' code that reads a whole object: `@Check` and getters. */
import { isComplete } from '../model/completeness.js';
import { applyRule, canWait } from './apply-rule.js';
import { Path } from './path.js';
import type { Plan } from './plan.js';
import { Spot, type Walk } from './walk.js';

export function runChecks({ model, checks }: Plan, object: object, walk: Walk, path: Path): void {
  const spot = new Spot(walk, object, '', path.depth);
  for (const { rule } of checks) if (rule?.async) canWait(rule.name, spot);
  if (!isComplete(model, object)) return;

  for (const { rule, reportAt } of checks) {
    const key = model.properties.find(({ name }) => name === reportAt)?.key ?? reportAt;
    try {
      if (rule) applyRule(rule, object, spot, key === undefined ? path : new Path(path, key));
    } catch (error) {
      // It tripped over a missing or mistyped value further down, which has been reported.
      if (!(error instanceof TypeError && walk.opened?.hasMisfits)) throw error;
    }
  }
}

export const UNREADABLE = Symbol('unreadable');

/** A getter's value, or `UNREADABLE` if it trips over a value that is missing or mistyped. */
export function readComputed({ model }: Plan, object: object, name: string, walk: Walk): unknown {
  try {
    return Reflect.get(object, name);
  } catch (error) {
    if (error instanceof TypeError && (walk.opened?.hasMisfits || !isComplete(model, object)))
      return UNREADABLE;
    throw error;
  }
}
