// Generates plain data for a shape of the model, and patches for that data.

const KEYS = ['north', 'south', 'west'];

const recordOf = (names, valueOf) => Object.fromEntries(names.map((name) => [name, valueOf(name)]));

/** With a `pool`, which remembers the objects made so far, some of them stand at two places. */
export function dataFor(shape, random, pool?) {
  const part = (inner) => dataFor(inner, random, pool);
  if (shape.samples) return random.one(shape.samples);
  if (shape.entries) return recordOf(random.some(KEYS), () => part(shape.entries));
  if (shape.elements) return random.some([1, 2, 3], 0.7).map((id) => ({ ...part(shape.elements), id }));

  if (pool?.has(shape) && random.chance(0.4)) return pool.get(shape);
  const names = Object.keys(shape.fields).filter(
    (name) => shape.takes?.includes(name) || random.chance(0.75),
  );
  const data = recordOf(names, (name) => part(shape.fields[name]));
  pool?.set(shape, data);
  return data;
}

/** A valid patch. Each value in it is also put on the list of `spots`, where a test may spoil it. */
export function patchFor(shape, data, random, spots) {
  if (shape.samples) return random.one(shape.samples);
  if (shape.elements) {
    const element = (old?) => patchFor(shape.elements, old, random, spots);
    const keyed = (data ?? []).filter(({ id }) => id !== undefined);
    const kept = random.some(keyed, 0.8).map((old) => Object.assign(element(old), { id: old.id }));
    return random.shuffled(random.chance(0.3) ? [...kept, element()] : kept);
  }

  const patch = {};
  for (const name of shape.entries ? KEYS : random.shuffled(Object.keys(shape.fields))) {
    const inner = shape.entries ?? shape.fields[name];
    const isArgument = shape.takes?.includes(name);
    const isNeeded = isArgument && !data;
    if (!isNeeded && random.chance(0.6)) continue;
    const isCleared = !isArgument && random.chance(0.12);
    patch[name] = isCleared ? null : patchFor(inner, data?.[name], random, spots);
    if (inner.invalid) spots.push(() => (patch[name] = random.one(inner.invalid)));
  }
  return patch;
}
