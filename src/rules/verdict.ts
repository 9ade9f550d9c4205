import { elementsOf, entriesOf, isMissing, isOfKind, isThenable } from '../model/types/kinds.js';
import { shared, type Shape } from '../model/types/shape.js';
import type { Declaration } from './declaration.js';
import type { Rule, Site, Verdict } from './rule.js';

/** Whether all the rules hold, for callers that need a verdict and no violations. */
export function allHold(
  declarations: readonly Declaration[],
  value: unknown,
  site: Site,
  shape: Shape = {},
): Verdict {
  const trials = declarations.flatMap((declaration) => trialsOf(declaration, value, shape));
  const from = (start: number): Verdict => {
    for (let index = start; index < trials.length; index++) {
      const verdict = holds(...(trials[index] as Trial), site);
      if (isThenable(verdict)) return verdict.then((held) => held && from(index + 1));
      if (!verdict) return false;
    }
    return true;
  };
  return from(0);
}

type Trial = [rule: Rule, value: unknown];

function holds(rule: Rule, value: unknown, site: Site): Verdict {
  if (!isMissing(value)) return isOfKind(value, rule.accepts) && rule.test(value, site);
  return rule.missing === 'tested' ? rule.test(value, site) : rule.missing !== 'fails';
}

function trialsOf(declaration: Declaration, value: unknown, { composite, element = {} }: Shape): Trial[] {
  if (composite && !isMissing(value)) {
    return [[undefined, value] as const, ...(composite.split(value) ?? [])].flatMap(([index, part]) =>
      shared(composite, [declaration], index).flatMap((each) =>
        trialsOf(each, part, composite.parts[index ?? -1] ?? {}),
      ),
    );
  }
  const {
    rule,
    within: [step, ...within],
  } = declaration;
  if (!step) return rule ? [[rule, value]] : [];
  const held = step === 'keys' ? Array.from(entriesOf(value), ([key]) => key) : elementsOf(value);
  return held.flatMap((each) => trialsOf({ rule, within }, each, step === 'keys' ? {} : element));
}
