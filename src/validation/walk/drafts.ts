import { mayInitialise } from '../../constructors/properties.js';
import { failure } from '../../rules/rule.js';
import type { PropertyPlan } from '../../plan/check-plan.js';
import type { Draft } from '../../report/invalid.js';
import { Path } from '../../report/path.js';
import { applyRule } from './apply-rule.js';
import { Location, type Walk } from './walk.js';

/** Whether a draft can tell what the instance would hold in this property. */
export function knowsValue(draft: Draft, { model }: PropertyPlan): boolean {
  if (draft.values.has(model.name) || draft.state === 'built') return true;
  if (draft.state === 'partial' || model.accessor) return false;
  // The constructor has not run, so a value that is absent now might have had a default.
  return !mayInitialise(draft.type, model.name);
}

const UNKNOWN_KEY = failure('Unknown');

export function reportUnknownKeys({ given, unknownKeys }: Draft, walk: Walk, path: Path): void {
  for (const [key, value] of unknownKeys ?? []) {
    applyRule(UNKNOWN_KEY, value, new Location(walk, given, key, path.depth), new Path(path, key));
  }
}
