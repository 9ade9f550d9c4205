/** What a builder has been told. Nothing is made or resolved until `build()`. */
import { copying } from '../instance/copying.js';
import type { Class } from '../support/class.js';
import type { ValidationOptions } from '../plan/options.js';

/** One call of a setter or of `add`. Entries never change, so clones can share them. */
export interface Entry {
  readonly name: string;
  /** For `add`, the elements. */
  readonly value: unknown;
  readonly isAddition: boolean;
  readonly previous: Entry | undefined;
}

/** What `requiring`, `inOrder` and `eager` have switched on. */
export interface Modes {
  readonly required?: readonly string[];
  readonly order?: readonly string[];
  readonly eager?: ValidationOptions;
}

/** How many entries may pile up before the overwritten ones are dropped. */
const SLACK = 64;

export class BuilderState {
  /** A class or a factory function. */
  declare readonly source: Class;
  declare readonly args: readonly unknown[];
  declare readonly defaults: ValidationOptions | undefined;
  /** `toBuilder`: the instance to copy. */
  declare readonly original: object | undefined;
  declare modes: Modes | undefined;
  declare last: Entry | undefined;
  declare private room: number;

  constructor(
    source: Class,
    args: readonly unknown[],
    defaults: ValidationOptions | undefined,
    original?: object,
  ) {
    if (original) copying.copier.verify(original);
    this.original = original;
    this.source = source;
    this.args = args;
    this.defaults = defaults;
    this.modes = this.last = undefined;
    this.room = SLACK;
  }

  record(name: string, value: unknown, isAddition: boolean): void {
    this.last = { name, value, isAddition, previous: this.last };
    if (--this.room === 0) this.compact();
  }

  clone(): BuilderState {
    return Object.assign(new BuilderState(this.source, this.args, this.defaults), this);
  }

  /** The entries that still count, oldest first. */
  entries(): Entry[] {
    const entries: Entry[] = [];
    const overwritten = new Set<string>();
    for (let entry = this.last; entry; entry = entry.previous) {
      if (!overwritten.has(entry.name)) entries.push(entry);
      if (!entry.isAddition) overwritten.add(entry.name);
    }
    return entries.reverse();
  }

  private compact(): void {
    const entries = this.entries();
    this.last = entries.reduce<Entry | undefined>((previous, entry) => ({ ...entry, previous }), undefined);
    this.room = SLACK + entries.length;
  }
}
