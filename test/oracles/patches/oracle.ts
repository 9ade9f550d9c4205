// What a patch must give: RFC 7396 on plain data, and the instances that `new` makes of that data.

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** RFC 7396, section 2. As the manual says, null removes only a dictionary's entry, and a list may have a key. */
export function merged(shape, target, patch) {
  if (shape?.elements && patch !== null) {
    const childFor = ({ id }) => (id === undefined ? undefined : target.find((child) => child.id === id));
    return patch.map((element) => merged(shape.elements, childFor(element), element));
  }
  if (!isObject(patch)) return patch;

  const result = isObject(target) ? { ...target } : {};
  for (const [name, value] of Object.entries(patch)) {
    if (value === null && shape.entries) delete result[name];
    else result[name] = merged(shape.entries ?? shape.fields[name], result[name], value);
  }
  return result;
}

/** Data that stands at two places becomes one instance. `made` collects each with its shape and places. */
export function instanceOf(shape, data, made = new Map()) {
  if (data === null || !shape || shape.samples) return Array.isArray(data) ? [...data] : data;
  if (shape.elements) return data.map((element) => instanceOf(shape.elements, element, made));

  const parts = Object.entries(data).map(([name, value]) => [
    name,
    instanceOf(shape.entries ?? shape.fields[name], value, made),
  ]);
  if (shape.entries) return shape.isMap ? new Map(parts) : Object.fromEntries(parts);

  if (!made.has(data)) {
    const instance = new shape.type(...(shape.takes ?? []).map((name) => data[name]));
    made.set(data, { instance: Object.assign(instance, Object.fromEntries(parts)), shape, places: 0 });
  }
  made.get(data).places++;
  return made.get(data).instance;
}
