import { mayInitialise } from '../../model/constructors/initialisers.js';
import type { PropertyPlan } from '../../plan/check-plan.js';
import type { Draft } from '../../report/invalid.js';

/** Whether a draft can tell what the instance would hold in this property. */
export function knowsValue(draft: Draft, { model }: PropertyPlan): boolean {
  if (draft.values.has(model.name) || draft.state === 'built') return true;
  if (draft.state === 'partial' || model.accessor) return false;
  // The constructor has not run, so a value that is absent now might have had a default.
  return !mayInitialise(draft.type, model.name);
}
