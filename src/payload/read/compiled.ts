/** The payloads' one door to the compiler. */
import { compileParse, compileRead, compileWrite } from '../../compile/index.js';
import type { ReadInterpreter } from '../../compile/read.js';
import type { WriteInterpreter } from '../../compile/write.js';
import type { Class } from '../../support/class.js';
import type { Predicate } from '../../plan/check-plan.js';
import { payloadPlansFor } from '../../plan/naming.js';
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
    compileParse(
      root.value,
      interpreter,
      (plan) => compiledRead(plan, interpreter),
      (type) => predicateIn(root, type),
      conclude,
    ) ?? false);
}

/** It goes by the plans that the walk would, since a framework's decorators may add children to a class. */
function predicateIn({ namer }: RootPlan, type: Class): Predicate | false {
  const plans = payloadPlansFor(namer);
  return compiledPredicate(plans(type, DEFAULT_SELECTION), plans);
}

export function compiledWrite(plan: WritePlan, interpreter: WriteInterpreter): WriteFunction | false {
  return (plan.write ??=
    compileWrite(plan, interpreter, (child) => compiledWrite(child, interpreter)) ?? false);
}
