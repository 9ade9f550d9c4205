/**
 * `{ ...base, ...more }`, for objects that hot code reads. V8 gives each result of a spread a
 * layout of its own, which makes every later read of such objects several times slower.
 */
export function extend<Base extends object, More extends object>(
  base: Base,
  more: More,
): Omit<Base, keyof More> & More {
  return Object.assign({}, base, more);
}
