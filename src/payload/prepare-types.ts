/** Makes all the plans and code that some types need, ahead of their first use. */
import { compiledBuild } from '../builder/make/compiled.js';
import { classesIn } from '../model/types/shape.js';
import type { TypeSpec } from '../model/types/type-spec.js';
import { buildPlanOf, copyPlanOf } from '../plan/build-plan.js';
import { type CheckPlan, instancePlans, type Planner } from '../plan/check-plan.js';
import { payloadPlansFor } from '../plan/naming.js';
import { warmed } from '../plan/plan-cache.js';
import { type ReadPlan, readPlanOf, type ValueRead } from '../plan/read-plan.js';
import type { ParseSettings } from '../plan/read-policy.js';
import { type RootPlan, rootPlanOf } from '../plan/root-plan.js';
import type { Selection } from '../plan/selection.js';
import type { ValuePlan } from '../plan/value-plan.js';
import { verifyFields } from '../plan/verify.js';
import { writePlanOf, type WritePolicy } from '../plan/write-plan.js';
import type { Class } from '../support/class.js';
import { compileChecker } from '../validation/walk/traverse.js';
import { compileRoot } from './read-root.js';
import { compiledRead } from './read/compiled.js';
import { READER } from './read/read.js';
import { compileWriter } from './write/write.js';

export function prepareTypes(
  specs: readonly TypeSpec[],
  settings: ParseSettings,
  writePolicies: readonly WritePolicy[] = [],
): void {
  const rootsOf = (): RootPlan[] => specs.map((spec) => rootPlanOf(spec, settings.policy));
  // Standard decorators take effect as their class is first read, which drops the plans made until then.
  readPlansFrom(rootsOf().map(({ value }) => value));
  const roots = rootsOf();
  const reads = readPlansFrom(roots.map(({ value }) => value));
  const types = new Set(reads.map(({ model }) => model.type));
  const checks = [instancePlans, payloadPlansFor(settings.policy.namer)].map(
    (planner) => [planner, checkPlansFrom(types, planner, settings.settings.selection)] as const,
  );
  const writes = writePolicies.flatMap((policy) => [...types].map((type) => writePlanOf(type, policy)));
  const builds = [...types].flatMap((type) => [buildPlanOf(type, []) ?? [], copyPlanOf(type)].flat());
  if (!settings.settings.generates) return;

  for (const [planner, plans] of checks) for (const plan of plans) compileChecker(warmed(plan), planner);
  for (const plan of reads) compiledRead(warmed(plan), READER);
  for (const root of roots) compileRoot(warmed(root));
  for (const plan of writes) compileWriter(warmed(plan));
  for (const plan of builds) compiledBuild(warmed(plan));
}

/** A patch needs no constructor, and has no generated code of its own. */
export function preparePatch(type: Class, { policy, settings }: ParseSettings): void {
  const plan = readPlanOf(type, policy);
  verifyFields(plan);
  const inner = readPlansFrom(plan.fields.map(({ value }) => value)).map(({ model }) => model.type);
  checkPlansFrom([type, ...inner], payloadPlansFor(policy.namer), settings.selection);
}

function readPlansFrom(roots: readonly ValueRead[]): ReadPlan[] {
  const values = new Set(roots);
  const plans = new Set<ReadPlan>();
  for (const { as, shape, element, parts, planOf } of values) {
    const own = as === 'instance' ? [] : classesIn(shape).map(planOf);
    const fields = own.flatMap((plan) => plan.fields.map(({ value }) => value));
    for (const plan of own) plans.add(plan);
    for (const inner of [...(element ? [element] : []), ...parts, ...fields]) values.add(inner);
  }
  return [...plans];
}

/** A cascade may convert the groups, so one class can have several. */
function checkPlansFrom(types: Iterable<Class>, planner: Planner, selection: Selection): Set<CheckPlan> {
  const plans = new Set([...types].map((type) => planner(type, selection)));
  for (const { properties } of plans) {
    const values = new Set<ValuePlan | undefined>(properties);
    for (const value of values) {
      if (!value) continue;
      const { cascade, shape, elements, parts = [] } = value;
      if (cascade) for (const type of classesIn(shape)) plans.add(planner(type, cascade.selection));
      for (const inner of [elements, ...parts]) values.add(inner);
    }
  }
  return plans;
}
