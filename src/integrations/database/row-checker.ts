import { type ClassModel, modelOf, type PropertyModel } from '../../model/class-model.js';
import { type Class, classOf } from '../../model/class.js';
import { extend } from '../../model/extend.js';
import { refuseUnknownOptions } from '../../model/option-names.js';
import { asLoaded, partialModel } from '../../model/orm/partial-model.js';
import type { PropertyReader } from '../../model/orm/relations.js';
import type { Group } from '../../model/rules/groups.js';
import { isThenable } from '../../model/types/kinds.js';
import { holdsClasses } from '../../model/types/shape.js';
import { makeCheckPlan } from '../../plan/check-plan.js';
import { type Settings, settingsOf, VALIDATION_OPTIONS, type ValidationOptions } from '../../plan/options.js';
import { cachedPerVariant } from '../../plan/plan-cache.js';
import type { Selection } from '../../plan/selection.js';
import { ConstraintViolationError } from '../../report/violation-error.js';
import type { Violation } from '../../report/violation.js';
import { violationsOfObject } from '../../validation/conclude.js';
import { whenReady } from '../../validation/walk/passes.js';
import { type Call, Walk } from '../../validation/walk/walk.js';

/**
 * Validates what is about to be written to one row, for any ORM. As in Hibernate, it goes into
 * embedded objects but not along relations: each of their rows is validated when it is written.
 */

export type Write = 'insert' | 'update';

/** The options of `validate`, with groups for each kind of write. */
export interface DatabaseOptions extends Omit<ValidationOptions, 'groups'> {
  /** Default: `[Default]` for both. */
  readonly groups?: Readonly<Partial<Record<Write, readonly Group[] | undefined>>> | undefined;
}

/** How an ORM maps an entity or an embedded class, for one kind of write. */
export interface RowMapping {
  readonly type: Class;
  readonly relations: ReadonlySet<string>;
  readonly embedded: ReadonlyMap<string, RowMapping>;
  readonly read: PropertyReader;
  /** What users' rules see of a property, if that is not just its value. */
  readonly show?: PropertyReader;
}

/** Gives a promise unless the row is valid at once. It never throws, since other rows' rules may be pending. */
export type RowChecker = (row: object) => Promise<void> | undefined;

/** @param others The caller's own options, for the error about an unknown one. */
export function settingsByWrite(
  { groups = {}, ...options }: DatabaseOptions,
  others: readonly string[] = [],
): Record<Write, Settings> {
  refuseUnknownOptions('This call', options, [...others, ...VALIDATION_OPTIONS]);
  if (Array.isArray(groups)) throw new TypeError("The option 'groups' takes { insert: […], update: […] }.");
  refuseUnknownOptions("'groups'", groups, ['insert', 'update']);
  return {
    insert: settingsOf({ ...options, groups: groups.insert }),
    update: settingsOf({ ...options, groups: groups.update }),
  };
}

export function rowCheckers(
  mappingFor: (write: Write) => RowMapping,
  settings: Record<Write, Settings>,
): Record<Write, RowChecker> {
  return {
    insert: rowChecker(mappingFor('insert'), settings.insert),
    update: rowChecker(mappingFor('update'), settings.update),
  };
}

function rowChecker(mapping: RowMapping, settings: Settings): RowChecker {
  const { type } = mapping;
  const mappings = new Map(withEmbedded(mapping).map((each) => [each.type, each]));
  const plans = cachedPerVariant((met, selection: Selection) => {
    const own =
      mappings.get(met) ?? [...mappings.values()].find((each) => met.prototype instanceof each.type);
    return makeCheckPlan(own ? rowModel(met, own) : asLoaded(modelOf(met)), selection);
  });
  const call: Call = { plans, async: 'await' };

  return (row) => {
    const actual = row instanceof type ? classOf(row) : type;
    const conclude = (violations: Violation[]): void => {
      if (violations.length > 0) throw new ConstraintViolationError(actual.name, violations);
    };
    try {
      const outcome = whenReady(violationsOfObject(row, new Walk(settings, call), actual), conclude);
      return isThenable(outcome) ? Promise.resolve(outcome) : undefined;
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- whatever a rule has thrown
      return Promise.reject(error);
    }
  };
}

function withEmbedded(mapping: RowMapping): RowMapping[] {
  return [mapping, ...[...mapping.embedded.values()].flatMap(withEmbedded)];
}

function rowModel(type: Class, { relations, embedded, read, show }: RowMapping): ClassModel {
  const model = modelOf(type);
  const properties = model.properties.map((property): PropertyModel => {
    const { name, declarations, shape } = property;
    const inner = embedded.get(name)?.type;
    // A relation may be given by its key alone, so its type is not judged either.
    if (relations.has(name))
      return extend(property, { shape: {}, declarations: declarations.filter(({ cascade }) => !cascade) });
    return inner && !holdsClasses(shape) ? extend(property, { shape: { ...shape, type: inner } }) : property;
  });
  return partialModel(extend(model, { properties }), read, show);
}
