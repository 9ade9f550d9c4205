/** The builders' one door to the compiler. */
import type { BuildInterpreter } from '../../compile/make.js';
import { compileBuild, compileMake } from '../../compile/index.js';
import { isObject, kindOf } from '../../model/types/kinds.js';
import type { BuildFunction, BuildPlan, MakeFunction } from '../../plan/build-plan.js';
import { instancePlans } from '../../plan/check-plan.js';
import { DEFAULT_SELECTION } from '../../plan/selection.js';
import { compiledPredicate } from '../../validation/compiled.js';
import { UNBUILT } from '../builder-type.js';
import { Lazy } from '../lazy.js';
import { concludeBuild } from './conclude-build.js';
import { assignSlot, constructFromSlots, recoverFromSlots, resolveSlot } from './slots.js';

const INTERPRETER: BuildInterpreter = {
  resolveSlot,
  assignSlot,
  constructFromSlots,
  recoverFromSlots,
  concludeBuild,
  isFinal,
};

export function compiledMake(plan: BuildPlan): MakeFunction | false {
  return (plan.make ??= compileMake(plan, INTERPRETER) ?? false);
}

export function compiledBuild(plan: BuildPlan): BuildFunction | false {
  if (plan.build !== undefined) return plan.build;
  const make = compiledMake(plan);
  const isValid = compiledPredicate(
    instancePlans(plan.instanceModel.model.type, DEFAULT_SELECTION),
    instancePlans,
  );
  return (plan.build = (make && compileBuild(make, isValid, INTERPRETER)) ?? false);
}

/** Whether resolving would leave the value as it is. */
function isFinal(value: unknown): boolean {
  if (!isObject(value)) return true;
  const kind = kindOf(value);
  return (kind === 'object' || kind === 'date') && !(UNBUILT in value || value instanceof Lazy);
}
