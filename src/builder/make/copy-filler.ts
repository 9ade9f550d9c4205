/** Fills a copy: first with the original's state, then with what the builder was told. */
import type { Filler } from '../../instance/construct.js';
import { StateCopier, unshare } from '../../instance/copy.js';
import { childrenIn } from '../../instance/inverse.js';
import type { Properties } from '../../model/class.js';
import type { CopyModel } from '../../model/constructors/copy-model.js';
import { learnSlot, slotOf, type BuildPlan } from '../../plan/build-plan.js';
import { ABSENT, givenOf } from '../../report/invalid.js';
import type { Given } from './gather.js';
import { assignSlot } from './slots.js';

/** @param values The resolved value for each entry of `given`. */
export function copyFiller(
  plan: BuildPlan,
  original: object,
  given: ReadonlyMap<string, Given>,
  values: readonly unknown[],
  remake: () => object,
): Filler {
  const isSet = ({ value, additions, isCarried }: Given): boolean =>
    !!additions || (value !== ABSENT && !isCarried);
  const setNames = [...given].filter(([, each]) => isSet(each)).map(([name]) => name);
  const replacements = new Map<unknown, unknown>();
  [...given].forEach(([name, { value, isCarried }], index) => {
    if (!isCarried || slotOf(plan, name).inverse === undefined) return;
    const copies = childrenIn(values[index]);
    childrenIn(value).forEach((child, at) => replacements.set(child, givenOf(copies[at])));
  });

  return {
    prepare(copy, taken) {
      const { parameters } = plan.instanceModel;
      const changed = setNames.filter((name) => parameters.includes(name) || taken?.has(name));
      const model = plan.copyModel as CopyModel;
      new StateCopier({ model, original, changed, replacements, remake }, copy as Properties).run();
      for (const name of Object.keys(original)) learnSlot(plan, name);
    },
    assign(copy, name, value) {
      if (!setNames.includes(name)) return;
      unshare(copy, original, name);
      assignSlot(plan, copy, name, value);
    },
  };
}
