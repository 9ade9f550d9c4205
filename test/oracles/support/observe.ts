// What can be seen of an object from outside, as a flat record: `{ it: 'Order', 'it.lines.0.sku': "'tea'" }`.
import { inspect, types } from 'node:util';

const isObject = (value) => typeof value === 'object' && value !== null;

function attempt(read) {
  try {
    return read();
  } catch (error) {
    return `throws ${error.message}`;
  }
}

/** The names of own fields, of getters, and of the methods named `peek…`, which show hidden state. */
function namesIn(object) {
  const names = Object.getOwnPropertyNames(object);
  if (Array.isArray(object)) return names;
  for (let level = Object.getPrototypeOf(object); level && Object.getPrototypeOf(level);) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (get || name.startsWith('peek')) names.push(name);
    }
    level = Object.getPrototypeOf(level);
  }
  return [...new Set(names)].sort();
}

function partsOf(object) {
  if (types.isMap(object)) return [...object];
  if (types.isSet(object)) return Object.entries([...object]);
  if (types.isDate(object) || object instanceof URL) return [['text', object.toJSON()]];
  return namesIn(object).map((name) => {
    const part = attempt(() => object[name]);
    return typeof part === 'function' ? [`${name}()`, attempt(() => object[name]())] : [name, part];
  });
}

/**
 * Every function on the way is called, so a closure that returns `this` shows whom it acts on. An object that
 * is met again shows as its first path, unless the graph is read `asTree`.
 */
export function observe(
  root,
  { ignoring = [], asTree = false, label = (object) => object.constructor?.name } = {},
) {
  const seen = {};
  const paths = new Map();
  const queue = [['it', root]];
  for (const [path, value] of queue) {
    if (!isObject(value)) seen[path] = inspect(value);
    else if (paths.has(value)) seen[path] = `the same as ${paths.get(value)}`;
    else {
      if (!asTree) paths.set(value, path);
      seen[path] = label(value);
      for (const [name, part] of partsOf(value)) {
        if (!ignoring.includes(name)) queue.push([`${path}.${name}`, part]);
      }
    }
  }
  return seen;
}

/** The paths at which two observations differ, with what each has there. */
export function differences(expected, actual, missing = 'undefined') {
  return Object.keys({ ...expected, ...actual })
    .map((path) => ({ path, expected: expected[path] ?? missing, actual: actual[path] ?? missing }))
    .filter(({ expected, actual }) => expected !== actual);
}

/** Takes a deep snapshot, and returns a function that lists what has since been changed, replaced or frozen. */
export function watch(objects) {
  const numbers = new Map();
  function label(object) {
    if (!numbers.has(object)) numbers.set(object, numbers.size);
    return `${Object.isFrozen(object) ? 'frozen ' : ''}object ${numbers.get(object)}`;
  }
  const before = observe(objects, { label });
  return () => differences(before, observe(objects, { label }), 'absent');
}
