import { isThenable } from '../model/types/kinds.js';

export type Undo = () => void;

/** Runs the action, and undoes its changes if it throws or rejects. */
export function undoingOnError<T>(
  changes: { undo(): void },
  action: () => T | PromiseLike<T>,
): T | PromiseLike<T> {
  const fail = (error: unknown): never => {
    changes.undo();
    throw error;
  };
  try {
    const result = action();
    return isThenable(result) ? result.then(undefined, fail) : result;
  } catch (error) {
    return fail(error);
  }
}
