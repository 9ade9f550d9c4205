const SCANNED = 32;

/** Which objects have been checked by which plans. */
export class Visits {
  /** Objects and their plans, in turn. Scanning a few is much quicker than hashing them. */
  readonly #few: object[];
  #many: Map<object, Set<object>> | undefined;

  constructor(object: object, plan: object) {
    this.#few = [object, plan];
  }

  /** Notes a visit, and tells whether it is the first. */
  add(object: object, plan: object): boolean {
    const few = this.#few;
    for (let index = 0; index < few.length; index += 2) {
      if (few[index] === object && few[index + 1] === plan) return false;
    }
    if (few.length < SCANNED) return few.push(object, plan) > 0;

    const objects = (this.#many ??= new Map<object, Set<object>>()).get(plan) ?? new Set<object>();
    if (objects.size === 0) this.#many.set(plan, objects);
    return objects.size < objects.add(object).size;
  }
}
