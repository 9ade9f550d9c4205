/** Works a result out once for each object, and keeps no object alive. */
export function memoized<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  const add = (key: Key): Value => {
    const value = make(key);
    values.set(key, value);
    return value;
  };
  return (key) => values.get(key) ?? add(key);
}
