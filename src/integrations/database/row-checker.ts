import type { ClassModel, PropertyModel } from '../../model/class-model.js';
import { type Class, classOf } from '../../support/class.js';
import { extend } from '../../support/extend.js';
import { asLoaded, partialModel } from '../../orm/partial-model.js';
import type { PropertyReader } from '../../orm/relations.js';
import { isThenable } from '../../model/types/kinds.js';
import { holdsClasses } from '../../model/types/shape.js';
import { makeCheckPlan } from '../../plan/check-plan.js';
import type { Settings } from '../../plan/options.js';
import { cachedPerVariant } from '../../plan/plan-cache.js';
import type { Selection } from '../../plan/selection.js';
import { ConstraintViolationError } from '../../report/violation-error.js';
import type { Violation } from '../../report/violation.js';
import { violationsOfObject } from '../../validation/conclude.js';
import { type Eventually, whenReady } from '../../validation/walk/passes.js';
import { type Call, Walk } from '../../validation/walk/walk.js';
import type { DatabaseSettings, Write } from './options.js';
import { asInRow, storedModelOf } from './stored-model.js';

/**
 * Validates what is about to be written to one row, for any ORM. As in Hibernate, it goes into
 * embedded objects but not along relations: each of their rows is validated when it is written.
 */

/** How an ORM maps an entity or an embedded class, for one kind of write. */
export interface RowMapping {
  readonly type: Class;
  readonly relations: ReadonlySet<string>;
  readonly embedded: ReadonlyMap<string, RowMapping>;
  readonly read: PropertyReader;
  /** What users' rules see of a property, if that is not just its value. */
  readonly show?: PropertyReader;
  /** Whether `read` may give another value even for a scalar that is there. */
  readonly replacesValues?: boolean;
}

/** What the ORM knows of one row's write. */
export interface Occasion {
  readonly manager: unknown;
  /** What has been loaded of the row before an update. */
  readonly stored?: object | undefined;
  /** The paths of the values that are unchanged, and that the database may have given back in another spelling. */
  readonly respelt?: (() => readonly string[]) | undefined;
}

/** Gives a promise unless the row is valid at once. It never throws, since other rows' rules may be pending. */
export type RowChecker = (row: object, occasion: Occasion) => Promise<void> | undefined;

type Judge = (row: object, settings: Settings) => Eventually<Violation[]>;

/** `setTimeout` takes a longer time for none. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export function rowCheckers(
  mappingFor: (write: Write) => RowMapping,
  settings: DatabaseSettings,
): Record<Write, RowChecker> {
  return {
    insert: rowChecker(mappingFor('insert'), 'insert', settings),
    update: rowChecker(mappingFor('update'), 'update', settings),
  };
}

function rowChecker(mapping: RowMapping, write: Write, all: DatabaseSettings): RowChecker {
  const { type } = mapping;
  const { [write]: usual, contextFor, timeout } = all;
  const mappings = new Map(withEmbedded(mapping).map((each) => [each.type, each]));
  const plans = cachedPerVariant((met, selection: Selection) => {
    const own =
      mappings.get(met) ?? [...mappings.values()].find((each) => met.prototype instanceof each.type);
    return makeCheckPlan(own ? rowModel(met, own) : asLoaded(storedModelOf(met)), selection);
  });
  const call: Call = { plans, async: 'await' };

  return (row, occasion) => {
    const actual = row instanceof type ? classOf(row) : type;
    const judge: Judge = (each, settings) => violationsOfObject(each, new Walk(settings, call), actual);
    const conclude = (violations: Violation[]): void => {
      if (violations.length > 0) throw new ConstraintViolationError(actual.name, violations);
    };
    const check = (settings: Settings): Eventually<void> =>
      whenReady(ownViolations(row, occasion, judge, settings), conclude);
    try {
      const outcome = contextFor
        ? whenReady(contextFor({ manager: occasion.manager, write }), (context) =>
            check({ ...usual, context }),
          )
        : check(usual);
      return isThenable(outcome) ? within(timeout, outcome, actual) : undefined;
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- whatever a rule has thrown
      return Promise.reject(error);
    }
  };
}

/**
 * A `time` column gives '10:00' back as '10:00:00', which may break a pattern. That is not the
 * write's fault, if the value is unchanged and the stored row has the same violation.
 */
function ownViolations(
  row: object,
  { stored, respelt }: Occasion,
  judge: Judge,
  settings: Settings,
): Eventually<Violation[]> {
  return whenReady(judge(row, settings), (found) => {
    const paths = found.length > 0 ? (respelt?.() ?? []) : [];
    const isRespelt = ({ path }: Violation): boolean =>
      paths.some((each) => path.startsWith(each) && /^(?:$|[.[])/.test(path.slice(each.length)));
    if (!stored || !found.some(isRespelt)) return found;
    const thorough = { ...settings, failFast: false };
    return whenReady(judge(stored, thorough), (old) =>
      whenReady(settings.failFast ? judge(row, thorough) : found, (all) => {
        const isOld = ({ path, constraint }: Violation): boolean =>
          old.some((each) => each.path === path && each.constraint === constraint);
        const own = all.filter((each) => !isRespelt(each) || !isOld(each));
        return settings.failFast ? own.slice(0, 1) : own;
      }),
    );
  });
}

async function within(timeout: number, outcome: PromiseLike<unknown>, { name }: Class): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise((_, reject) => {
    const problem = `An async rule of ${name} has not answered within ${timeout} ms, so the write has failed. If it queries the database, the likely cause is that writes hold every connection of the pool. Query through the write's own manager, with the option context: ({ manager }) => manager.`;
    if (timeout <= LONGEST_TIMEOUT) timer = setTimeout(() => reject(new Error(problem)), timeout);
  });
  try {
    await Promise.race([outcome, expiry]);
  } finally {
    clearTimeout(timer);
  }
}

function withEmbedded(mapping: RowMapping): RowMapping[] {
  return [mapping, ...[...mapping.embedded.values()].flatMap(withEmbedded)];
}

function rowModel(type: Class, { relations, embedded, read, show, replacesValues }: RowMapping): ClassModel {
  const model = storedModelOf(type);
  const properties = model.properties.map((declared): PropertyModel => {
    const property = asInRow(declared, relations.has(declared.name));
    const { name, declarations, shape } = property;
    const inner = embedded.get(name)?.type;
    // A relation may be given by its key alone, so its type is not judged either. Its getter may fetch.
    if (relations.has(name))
      return extend(property, {
        shape: {},
        accessor: false,
        declarations: declarations.filter(({ cascade }) => !cascade),
      });
    return inner && !holdsClasses(shape) ? extend(property, { shape: { ...shape, type: inner } }) : property;
  });
  const partial = partialModel(extend(model, { properties }), read, show);
  if (!replacesValues) return partial;
  // A plan goes past `read` for a valid scalar, but never for an accessor.
  return extend(partial, { properties: partial.properties.map((each) => extend(each, { accessor: true })) });
}
