import { compiledBuild } from './builder/make/compiled.js';
import { classesIn } from './model/types/shape.js';
import type { TypeSpec } from './model/types/type-spec.js';
import { isObject } from './model/types/kinds.js';
import { compileRoot } from './payload/read-root.js';
import { compiledRead } from './payload/read/compiled.js';
import { READER } from './payload/read/read.js';
import { writePoliciesFor } from './payload/write/to-plain.js';
import { compileWriter } from './payload/write/write.js';
import { buildPlanOf, copyPlanOf } from './plan/build-plan.js';
import { type CheckPlan, instancePlans, type Planner } from './plan/check-plan.js';
import { payloadPlansFor } from './plan/naming.js';
import { warmed } from './plan/plan-cache.js';
import type { ReadPlan, ValueRead } from './plan/read-plan.js';
import { type ParseOptions, parseSettingsOf } from './plan/read-policy.js';
import { type RootPlan, rootPlanOf } from './plan/root-plan.js';
import type { Selection } from './plan/selection.js';
import type { ValuePlan } from './plan/value-plan.js';
import { writePlanOf } from './plan/write-plan.js';
import type { Class } from './support/class.js';
import { compileChecker } from './validation/walk/traverse.js';

/**
 * Reads these types and all that they lead to, throws their definition errors, and generates their
 * code. It runs no rule and no constructor. The options of `parse` may come last.
 *
 * @example
 * ```ts
 * prepare(SignUp, [Order], { naming: 'snake_case' });
 * ```
 */
export function prepare(...args: readonly TypeSpec[] | readonly [...TypeSpec[], ParseOptions]): void {
  const last: unknown = args.at(-1);
  const options = isOptions(last) ? last : undefined;
  const settings = parseSettingsOf(options);
  const specs = (options ? args.slice(0, -1) : args) as TypeSpec[];
  const rootsOf = (): RootPlan[] => specs.map((spec) => rootPlanOf(spec, settings.policy));
  // Standard decorators take effect as their class is first read, which drops the plans made until then.
  readPlansFrom(rootsOf().map(({ value }) => value));
  const roots = rootsOf();
  const reads = readPlansFrom(roots.map(({ value }) => value));
  const types = new Set(reads.map(({ model }) => model.type));
  const checks = [instancePlans, payloadPlansFor(settings.policy.namer)].map(
    (planner) => [planner, checkPlansFrom(types, planner, settings.settings.selection)] as const,
  );
  const writes = writePoliciesFor(options).flatMap((policy) =>
    [...types].map((type) => writePlanOf(type, policy)),
  );
  const builds = [...types].flatMap((type) => [buildPlanOf(type, []) ?? [], copyPlanOf(type)].flat());
  if (!settings.settings.generates) return;

  for (const [planner, plans] of checks) for (const plan of plans) compileChecker(warmed(plan), planner);
  for (const plan of reads) compiledRead(warmed(plan), READER);
  for (const root of roots) compileRoot(warmed(root));
  for (const plan of writes) compileWriter(warmed(plan));
  for (const plan of builds) compiledBuild(warmed(plan));
}

function isOptions(value: unknown): value is ParseOptions {
  return (
    isObject(value) && !Array.isArray(value) && !['form', 'members', 'wrapper'].some((key) => key in value)
  );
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
