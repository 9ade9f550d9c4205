import { lineageOf, type Class } from './class.js';

let modelled = new WeakSet<object>();
const resets: (() => void)[] = [];

/**
 * Makes each model on first use, and again after a class that was in use gains a decorator.
 * Plans and generated code hang off the model, so none of them keeps a class alive.
 */
export function cachedPerClass<Model>(make: (type: Class) => Model): (type: Class) => Model {
  let models = new WeakMap<Class, Model>();
  resets.push(() => (models = new WeakMap()));
  const add = (type: Class): Model => {
    const model = make(type);
    for (const ancestor of lineageOf(type)) modelled.add(ancestor);
    models.set(type, model);
    return model;
  };
  return (type) => models.get(type) ?? add(type);
}

/** The same for what is known of one property. */
export function cachedPerProperty<Fact>(
  make: (type: Class, name: string) => Fact,
): (type: Class, name: string) => Fact {
  const factsOf = cachedPerClass(() => new Map<string, Fact>());
  return (type, name) => {
    const facts = factsOf(type);
    if (!facts.has(name)) facts.set(name, make(type, name));
    return facts.get(name) as Fact;
  };
}

/** Plans refer to each other, so a change to one class that is in use drops them all. */
export function noteChange(type: unknown): void {
  if (!modelled.has(type as object)) return;
  modelled = new WeakSet();
  for (const reset of resets) reset();
}
