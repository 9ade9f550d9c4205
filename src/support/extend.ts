/**
 * `{ ...base, ...more }`, for objects that hot code reads. V8 gives a literal that starts with a
 * spread a layout of its own, and turns a large result of `Object.assign` into a hash table. Either
 * makes every later read several times slower.
 */
export function extend<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return { __proto__: Object.prototype, ...base, ...more };
}
