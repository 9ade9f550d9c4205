// The calls that are tried on a class, each beside its oracle. A call is prepared anew each time it is made:
//
//   act        calls the library
//   oracle     gets the same result with `new` and assignments
//   foreign    the objects that the call must leave alone
//   afterward  uses the result, which must leave them alone too
import { builderFor, parse, toBuilder } from 'builder-for';
import { withOriginalIds } from './runtime.js';

const show = JSON.stringify;
const showSetters = (changes) => Object.entries(changes).map(([name, value]) => `.${name}(${show(value)})`);

const withSetters = (builder, changes) =>
  Object.entries(changes).reduce((next, [name, value]) => next[name](value), builder);

/** The values of the properties that pass a test. */
const only = (design, values, test) =>
  Object.fromEntries(
    design.properties
      .filter((one) => one.name in values && test(one))
      .map(({ name }) => [name, values[name]]),
  );

/** Fresh values from JSON. A declared factory knows only of properties, so it gets no other argument. */
function revived({ design, constants, advice }, json) {
  const values = JSON.parse(show(only(design, json, ({ rule }) => rule || !advice.includes('factory'))));
  for (const { name, revive } of design.properties) {
    if (revive && name in values) values[name] = revive(values[name], constants);
  }
  return values;
}

const made = (twin, json) => twin.Subject.from(revived(twin, json));

export const CALLS = {
  parse(twin, { values, changes }) {
    const payload = only(twin.design, { ...values, ...changes }, ({ rule }) => rule);
    const sent = JSON.parse(show(payload));
    return {
      text: `parse(Subject, ${show(payload)})`,
      act: () => parse(twin.Subject, sent),
      oracle: () => made(twin, payload),
      foreign: { sent },
    };
  },

  builderFor(twin, { values, changes }) {
    const { Subject, design, advice, argumentsFor } = twin;
    const all = { ...values, ...changes };
    const oracle = () => made(twin, all);
    if (advice.includes('factory')) {
      const act = () => builderFor(Subject.from, revived(twin, all)).build();
      return { text: `builderFor(Subject.from, ${show(all)}).build()`, act, oracle };
    }
    const given = only(design, values, ({ isAssigned }) => !isAssigned);
    const set = { ...only(design, values, ({ isAssigned }) => isAssigned), ...changes };
    const start = () => builderFor(Subject, ...argumentsFor(revived(twin, given)));
    return {
      text: `builderFor(Subject, ...${show(argumentsFor(given))})${showSetters(set).join('')}.build()`,
      act: () => withSetters(start(), revived(twin, set)).build(),
      oracle,
    };
  },

  toBuilder(twin, { values, changes, later }) {
    const change = new Function('it', `${later.join(';')}; return it;`);
    const madeAndChanged = (json) => withOriginalIds(() => change(made(twin, json)));
    const original = madeAndChanged(values);
    const copying = `toBuilder(it)${showSetters(changes).join('')}.build()`;
    return {
      text: [`it = Subject.from(${show(values)})`, ...later, copying].join('; '),
      act: () => withSetters(toBuilder(original), revived(twin, changes)).build(),
      oracle: () => madeAndChanged({ ...values, ...changes }),
      foreign: { original },
      afterward: (copy) => Object.isFrozen(copy) || change(copy),
    };
  },
};
