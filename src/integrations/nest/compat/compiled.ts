import { compileStockCheck, compileStockRead } from '../../../compile/index.js';
import type { StockInterpreter } from '../../../compile/stock.js';
import { isWorthCompiling } from '../../../plan/plan-cache.js';
import type { StockCheckFunction, StockCheckPlan } from '../../../plan/stock/check-plan.js';
import type { StockReadFunction, StockReadPlan } from '../../../plan/stock/read-plan.js';

/** The compatible pipe's one door to the compiler. */

export function compiledStockRead(
  plan: StockReadPlan,
  interpreter: StockInterpreter,
): StockReadFunction | false {
  return isWorthCompiling(plan) && (plan.read ??= compileStockRead(plan, interpreter) ?? false);
}

export function compiledStockCheck(plan: StockCheckPlan): StockCheckFunction | false {
  return isWorthCompiling(plan) && (plan.check ??= compileStockCheck(plan) ?? false);
}
