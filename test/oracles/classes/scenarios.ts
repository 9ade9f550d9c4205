// Chooses the values for the calls on a class: the `values` to start from, what happens to an original
// `later`, and the `changes` that the call makes. `broken` names a change that breaks its rule.
import { CALLS } from './calls.js';

const sampled = (properties, pick) => Object.fromEntries(properties.map((one) => [one.name, pick(one)]));

function laterChangesOf({ signature, properties, all }) {
  const getters = signature.keeps && !signature.hasSetters ? properties.filter((one) => one.isArgument) : [];
  return all('later').filter((code) => !getters.some(({ name }) => code.startsWith(`it.${name} =`)));
}

function scenariosOf(call, design, random) {
  const present = design.properties.filter(({ isOptional }) => !isOptional || random.chance(0.6));
  const values = sampled(present, ({ samples }) => random.one(samples));
  const later = call === 'toBuilder' ? random.some(laterChangesOf(design), 0.6) : [];
  // Where a later change and the builder meet in one property, no result is defined.
  const isChangedLater = (name) => later.some((code) => new RegExp(`^it\\.${name}\\b`).test(code));
  const free = design.properties.filter(({ name, rule }) => rule && !isChangedLater(name));

  const another = ({ name, samples }) => random.one(samples.filter((sample) => sample !== values[name]));
  const oneWith = (part) => random.shuffled(free.filter((one) => one[part] !== undefined)).slice(0, 1);
  return [
    { changes: {} },
    ...oneWith('samples').map((one) => ({ changes: sampled([one], another) })),
    ...(free.length > 1 ? [{ changes: sampled(random.some(free, 0.7), another) }] : []),
    ...oneWith('invalid').map(({ name, invalid }) => ({ changes: { [name]: invalid }, broken: name })),
    ...oneWith('forbidden').map(({ name, forbidden }) => ({ changes: { [name]: forbidden } })),
  ].map((scenario) => ({ call, values, later, ...scenario }));
}

/** In any order, since each call may be the first that the library sees of a class. */
export const scenariosFor = (design, random) =>
  random.shuffled(Object.keys(CALLS).flatMap((call) => scenariosOf(call, design, random)));
