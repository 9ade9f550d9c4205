import { isNativeClass } from '../../constructors/syntax.js';
import { refuseUnknownOptions } from '../../support/option-names.js';
import type { Group } from '../../rules/groups.js';
import { type Settings, settingsOf, VALIDATION_OPTIONS, type ValidationOptions } from '../../plan/options.js';

export type Write = 'insert' | 'update';

/** The write that a rule is asked about. An upsert counts as an insert. */
export interface WriteContext<Manager = unknown> {
  /** The ORM's entity manager, on the write's own connection and in its transaction. */
  readonly manager: Manager;
  readonly write: 'insert' | 'update';
}

/** The options of `validate`, with groups for each kind of write. */
export interface DatabaseOptions<Manager = unknown> extends Omit<ValidationOptions, 'groups' | 'context'> {
  /** Default: `[Default]` for both. */
  readonly groups?: Readonly<Partial<Record<Write, readonly Group[] | undefined>>> | undefined;
  /** Handed to your own rules. A function is called for each row, and they get its result. */
  // It spells out `unknown`, which would leave the function's parameter without a type.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  readonly context?: ((write: WriteContext<Manager>) => unknown) | {} | null | undefined;
  /** How many milliseconds a row's async rules may take before the write fails. Default: 30,000. */
  readonly timeout?: number | undefined;
}

/** The options with every default filled in. */
export interface DatabaseSettings extends Record<Write, Settings> {
  readonly contextFor: ((write: WriteContext) => unknown) | undefined;
  readonly timeout: number;
}

/** @param others The caller's own options, for the error about an unknown one. */
export function databaseSettingsOf<Manager>(
  { groups = {}, timeout = 30_000, ...options }: DatabaseOptions<Manager>,
  others: readonly string[] = [],
): DatabaseSettings {
  refuseUnknownOptions('This call', options, [...others, 'timeout', ...VALIDATION_OPTIONS]);
  if (Array.isArray(groups)) throw new TypeError("The option 'groups' takes { insert: […], update: […] }.");
  refuseUnknownOptions("'groups'", groups, ['insert', 'update']);
  if (typeof timeout !== 'number' || !(timeout > 0))
    throw new RangeError("The option 'timeout' takes milliseconds above 0, or Infinity.");
  const { context } = options;
  const isMaker = typeof context === 'function' && !isNativeClass(context);
  return {
    insert: settingsOf({ ...options, groups: groups.insert }),
    update: settingsOf({ ...options, groups: groups.update }),
    contextFor: isMaker ? (context as DatabaseSettings['contextFor']) : undefined,
    timeout,
  };
}
