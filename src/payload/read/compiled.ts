/** The payloads' one door to the compiler. */
import { compileParse, compileRead, compileWrite } from '../../compile/index.js';
import type { ReadInterpreter } from '../../compile/read.js';
import type { WriteInterpreter } from '../../compile/write.js';
import type { Class } from '../../support/class.js';
import type { Predicate } from '../../plan/check-plan.js';
import { payloadPlans } from '../../plan/naming.js';
import type { ReadFunction, ReadPlan } from '../../plan/read-plan.js';
import type { ParseFunction, RootPlan } from '../../plan/root-plan.js';
import { DEFAULT_SELECTION } from '../../plan/selection.js';
import type { WriteFunction, WritePlan } from '../../plan/write-plan.js';
import { compiledPredicate } from '../../validation/compiled.js';

export function compiledRead(plan: ReadPlan, interpreter: ReadInterpreter): ReadFunction | false {
  return (plan.read ??= compileRead(plan, interpreter, (child) => compiledRead(child, interpreter)) ?? false);
}

export function compiledParse(
  root: RootPlan,
  interpreter: ReadInterpreter,
  conclude: ParseFunction,
): ParseFunction | false {
  return (root.parse ??=
    compileParse(root.value, interpreter, (plan) => compiledRead(plan, interpreter), predicateOf, conclude) ??
    false);
}

function predicateOf(type: Class): Predicate | false {
  return compiledPredicate(payloadPlans(type, DEFAULT_SELECTION), payloadPlans);
}

export function compiledWrite(plan: WritePlan, interpreter: WriteInterpreter): WriteFunction | false {
  return (plan.write ??=
    compileWrite(plan, interpreter, (child) => compiledWrite(child, interpreter)) ?? false);
}
