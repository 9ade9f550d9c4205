/** The visible state of some objects at one time, to tell what has changed since and to put it back. */
import { attempt } from '../support/attempt.js';
import { isObject, kindOf } from '../model/types/kinds.js';

/** An object's own properties, or the time of a date, or the entries of a Set or Map. */
type State = Map<unknown, unknown>;

export class Snapshot {
  readonly #states = new Map<object, State>();
  readonly #holders = new Map<object, object | undefined>();

  /** Tries an action, and puts back what it changes in these values. Nothing if it throws. */
  static trial<T>(values: readonly unknown[], action: () => T): T | undefined {
    const snapshot = new Snapshot().note(values, 2);
    const result = attempt(action);
    snapshot.undoer()();
    return result;
  }

  /** Notes a value with what it holds, through as many instances as `depth` says. */
  note(value: unknown, depth: number, holder?: object): this {
    const isInstance = kindOf(value) === 'object';
    if (
      !isObject(value) ||
      this.#states.has(value) ||
      ArrayBuffer.isView(value) ||
      (isInstance && depth === 0)
    )
      return this;
    const state = stateOf(value);
    this.#states.set(value, state);
    this.#holders.set(value, holder);
    for (const held of state.values()) this.note(held, depth - Number(isInstance), value);
    return this;
  }

  /** The objects that have changed, and those through which they were reached. */
  changed(): Set<object> {
    const changed = new Set(this.changes().map(({ object }) => object));
    for (const object of changed) changed.add(this.#holders.get(object) ?? object);
    return changed;
  }

  /** A function that undoes what has changed up to now, but keeps whatever is changed afterwards. */
  undoer(): () => void {
    const changes = this.changes();
    return () => {
      for (const { object, before, after } of changes) {
        const now = stateOf(object);
        const own = differences(before, after).filter((key) => Object.is(now.get(key), after.get(key)));
        const [start, end] = [Number(before.get('length')), Number(after.get('length'))];
        // Elements that have been appended since move up, and leave no hole.
        const isOvertaken = Array.isArray(object) && start < end && end < object.length;
        if (isOvertaken && own.length >= end - start) object.splice(start, end - start);
        else restore(object, before, own);
      }
    };
  }

  changes(): { object: object; before: State; after: State }[] {
    const states = Array.from(this.#states, ([object, before]) => ({
      object,
      before,
      after: stateOf(object),
    }));
    return states.filter(({ before, after }) => differences(before, after).length > 0);
  }
}

/** A function that sets whatever has changed up to now back, also if it has changed again, but for some new values. */
export function resetterOf(snapshot: Snapshot, isSpared: (value: unknown) => boolean): () => void {
  const changes = snapshot.changes();
  return () => {
    for (const { object, before, after } of changes) {
      const keys = differences(before, after);
      const isWhole = kindOf(object) !== 'object' && kindOf(object) !== 'record';
      const own = keys.filter((key) => !isSpared(after.get(key)));
      if (!isWhole) restore(object, before, own);
      else if (own.length === keys.length) restore(object, before, differences(before, stateOf(object)));
    }
  };
}

function stateOf(object: object): State {
  const kind = kindOf(object);
  if (kind === 'date') return new Map([['time', +object]]);
  if (kind === 'set' || kind === 'map') return new Map((object as State).entries());
  return new Map(
    Reflect.ownKeys(object).map((key) => [key, Object.getOwnPropertyDescriptor(object, key)?.value]),
  );
}

function differences(a: State, b: State): unknown[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter(
    (key) => a.has(key) !== b.has(key) || !Object.is(a.get(key), b.get(key)),
  );
}

function restore(object: object, state: State, keys: readonly unknown[]): void {
  const kind = kindOf(object);
  if (keys.length === 0) return;
  if (kind === 'date') return void (object as Date).setTime(state.get('time') as number);
  if (kind === 'set' || kind === 'map') {
    const collection = object as Set<unknown> | State;
    const wanted = stateOf(object);
    for (const key of keys) if (!state.has(key)) wanted.delete(key);
    // In the old order, then what others have added.
    const entries = [...state].flatMap(([key, value]) =>
      keys.includes(key) ? [[key, value]] : wanted.has(key) ? [[key, wanted.get(key)]] : [],
    );
    collection.clear();
    for (const [key, value] of [...entries, ...[...wanted].filter(([key]) => !state.has(key))])
      void ('add' in collection ? collection.add(value) : collection.set(key, value));
    return;
  }
  for (const key of keys as PropertyKey[]) {
    const added = !Object.hasOwn(object, key) && { enumerable: true, writable: true, configurable: true };
    if (state.has(key)) Reflect.defineProperty(object, key, { ...added, value: state.get(key) });
    else Reflect.deleteProperty(object, key);
  }
}
