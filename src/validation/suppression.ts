import type { Class } from '../support/class.js';

/** A stretch of a test in which builders and fluent checks do not validate. */
export interface Suppression {
  covers(type: Class): boolean;
  /** Counts one use, if it covers the class. */
  use(type: Class): void;
  /** What was built unchecked. It is not held against a graph that it becomes part of. */
  readonly exempt: WeakSet<object>;
}

/** Only `builder-for/testing` sets `current`, so production code has nothing to switch on. */
export const suppression: { current: (() => Suppression | undefined) | undefined } = { current: undefined };

let usedInThisBuild: Set<Class> | undefined;

export function isSuppressed(type: Class): boolean {
  if (usedInThisBuild?.has(type)) return true;
  const scope = suppression.current?.();
  if (!scope?.covers(type)) return false;
  scope.use(type);
  usedInThisBuild?.add(type);
  return true;
}

/** A build counts as one use for a class, whatever fluent checks it runs on the way. */
export function asOneBuild<T>(build: () => T): T {
  if (usedInThisBuild || !suppression.current) return build();
  usedInThisBuild = new Set();
  try {
    return build();
  } finally {
    usedInThisBuild = undefined;
  }
}
