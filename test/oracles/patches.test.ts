// applyPatch against RFC 7396 on plain data, over generated graphs.
import { inspect } from 'node:util';
import { applyPatch, ConstraintViolationError, toBuilder } from 'builder-for';
import { dataFor, patchFor } from './patches/data.js';
import { FORBIDDEN_NOTE, FREE, ORDER, TRACES } from './patches/model.js';
import { instanceOf, merged } from './patches/oracle.js';
import { differences, observe, watch } from './support/observe.js';
import { caseNumbers, randomFor } from './support/random.js';
import { expectNoFailures } from './support/report.js';

const PATCHES_IN_A_ROW = 3;

/** Which order is patched, and which `other` must not notice. */
const SETTINGS = {
  'an order': (order) => ({ target: order }),
  'a copy': (order) => ({ target: toBuilder(order).build(), other: order }),
  'an order that was copied': (order) => ({ target: order, other: toBuilder(order).build() }),
};

const contentOf = (order) => observe(order, { asTree: true, ignoring: TRACES });

function outcomeOf(target, patch) {
  try {
    return applyPatch(target, patch) === target ? 'applied' : 'returns another object';
  } catch (error) {
    return error instanceof ConstraintViolationError ? 'violations' : `throws ${error}`;
  }
}

/** The plain children that stand at one place, by a name that a patch does not change. */
function ownedChildren({ home, bill, lines }, made) {
  const isSingle = (child) => made.some(({ instance, places }) => instance === child && places === 1);
  const keyed = (lines ?? []).filter(({ id }) => id).map((line) => [`line ${line.id}`, line]);
  return [['home', home], ['bill', bill], ...keyed].filter(([, child]) => isSingle(child));
}

function replacedChildren(owned, { home, bill, lines }) {
  const now = { home, bill, ...Object.fromEntries((lines ?? []).map((line) => [`line ${line.id}`, line])) };
  return owned
    .filter(([path, child]) => now[path] && now[path] !== child)
    .map(([path]) => ({ path, expected: 'the same object', actual: 'another' }));
}

function failuresOf(setting, random) {
  // An earlier case that failed may have changed the constant.
  FREE.amount = 0;
  let data = dataFor(ORDER, random, random.chance(0.6) ? new Map() : undefined);
  const registry = new Map();
  const { target, other } = SETTINGS[setting](instanceOf(ORDER, data, registry));
  const made = [...registry.values()];
  const immutable = made.filter(({ shape }) => shape.isImmutable).map(({ instance }) => instance);
  random.some(immutable).forEach(Object.freeze);

  for (let turn = 0; turn < PATCHES_IN_A_ROW; turn++) {
    const spots = [];
    const patch = patchFor(ORDER, data, random, spots);
    const isValid = random.chance(0.7);
    if (isValid) data = merged(ORDER, data, patch);
    else if (spots.length > 0 && random.chance(0.5)) random.one(spots)();
    else patch.note = FORBIDDEN_NOTE;

    const source = `${setting}: ${inspect(target, { depth: null, breakLength: 110 })}`;
    const call = `applyPatch(it, ${JSON.stringify(patch)})`;
    const expected = contentOf(instanceOf(ORDER, data));
    const owned = other ? [] : ownedChildren(target, made);
    const [foreignChanges, ownChanges] = [watch({ FREE, immutable, other, patch }), watch(target)];

    const outcome = outcomeOf(target, patch);
    const failed = Object.entries({
      'ends otherwise': differences({ it: isValid ? 'applied' : 'violations' }, { it: outcome }),
      'changes what it does not own': foreignChanges(),
      'is refused and leaves traces': isValid ? [] : ownChanges(),
      'differs from the oracle': differences(expected, contentOf(target)),
      'replaces a child that it owns': replacedChildren(owned, target),
    }).find(([, found]) => found.length > 0);
    if (failed) return [{ fault: `applyPatch ${failed[0]}`, source, call, found: failed[1] }];
  }
  return [];
}

test.each(Object.keys(SETTINGS))(
  'a patch of %s is a merge of its data, and changes nothing else',
  (setting) => {
    expectNoFailures(caseNumbers(40).map((number) => failuresOf(setting, randomFor(setting, number))));
  },
);
