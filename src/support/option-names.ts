/** An option that nothing reads could leave a rule unchecked, so an unknown name is an error. */

/** What is wrong with the names, to follow the name of whatever takes them. */
export function unknownOptionFault(
  options: object | undefined,
  known: readonly string[],
): string | undefined {
  for (const name in options) {
    if (!known.includes(name) && Object.hasOwn(options, name))
      return `has no option '${name}'. Use one of: ${known.join(', ')}.`;
  }
  return undefined;
}

export function refuseUnknownOptions(
  taker: string,
  options: object | undefined,
  known: readonly string[],
): void {
  const fault = unknownOptionFault(options, known);
  if (fault) throw new TypeError(`${taker} ${fault}`);
}
