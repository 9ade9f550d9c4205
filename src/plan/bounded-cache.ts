/** Looks a key up, or makes its value and drops the oldest entry to stay within `size`. */
export function remember<Key, Value>(
  cache: Map<Key, Value>,
  size: number,
  key: Key,
  make: () => Value,
): Value {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const made = make();
  if (cache.size >= size) cache.delete(cache.keys().next().value as Key);
  cache.set(key, made);
  return made;
}
