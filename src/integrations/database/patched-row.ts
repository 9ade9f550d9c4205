/**
 * Judges a patched entity. What the patch has left alone is read as its declared type, and has no
 * verdict of its own: it is not the client's fault that a driver loads '09:00' as '09:00:00'.
 */
import type { ClassModel, PropertyModel } from '../../model/class-model.js';
import { hasPayloadProperties, innermost } from '../../model/payload-model.js';
import { elementsOf, isMissing, isObject, type Kind, kindOf, PRIMITIVES } from '../../model/types/kinds.js';
import { fits, holdsClasses } from '../../model/types/shape.js';
import { isSame } from '../../instance/equality.js';
import { linkOf, savedPropertiesOf } from '../../orm/links.js';
import { partialModel } from '../../orm/partial-model.js';
import { hasKey, primaryKeysIn } from '../../orm/primary-keys.js';
import {
  loadedValue,
  ormReaderOf,
  type PropertyReader,
  UNLOADED,
  valueIfLoaded,
} from '../../orm/relations.js';
import type { Judge } from '../../payload/patch/apply-patch.js';
import { hasToJson, jsonOf } from '../../payload/write/wrappers.js';
import { makeCheckPlan, type Planner } from '../../plan/check-plan.js';
import { namedModelOf, type Namer } from '../../plan/naming.js';
import type { Settings } from '../../plan/options.js';
import { cachedPerVariant, type Variant } from '../../plan/plan-cache.js';
import type { Selection } from '../../plan/selection.js';
import type { Path } from '../../report/path.js';
import { ReportedViolation } from '../../report/violation.js';
import type { Declaration } from '../../rules/declaration.js';
import type { Rule } from '../../rules/rule.js';
import { meaningsBy } from '../../rules/stock/describe.js';
import { RARE_RULES } from '../../rules/stock/rare.js';
import { attempt } from '../../support/attempt.js';
import { type Class, classOf, type Properties } from '../../support/class.js';
import { extend } from '../../support/extend.js';
import { type Call, type Location, Walk } from '../../validation/walk/walk.js';
import { asDeclared } from './loaded-form.js';

interface Before {
  readonly values: Properties;
  /** It belongs to a row, so a column without a value has not been selected. */
  readonly isStored: boolean;
}

/** What each object held as its last patch began. A child that the patch has made is not among them. */
const before = new WeakMap<object, Before>();

/** The property of each rule, unless a condition on other values governs it. */
const unconditional = new WeakMap<Rule, PropertyModel | false>();

const plans = cachedPerVariant(
  (type, { namer, selection }: Variant & { namer: Namer; selection: Selection }) =>
    makeCheckPlan(asStored(namedModelOf(type, namer)), selection),
);

/** To be called before the entity changes. */
export function judgeOfStored(entity: object, namer: Namer): Judge {
  note(entity);
  const entered: Judge['entered'] = new Map();
  const planner: Planner = (type, selection) =>
    plans(type, { key: namer.key + selection.key, namer, selection });
  return {
    entered,
    walk: (settings, call) => new LenientWalk(settings, { ...call, plans: planner }, entered),
  };
}

class LenientWalk extends Walk {
  constructor(
    settings: Settings,
    call: Call,
    private readonly entered: Judge['entered'],
  ) {
    super(settings, call);
  }

  override report(rule: Rule, value: unknown, location: Location, path: Path): ReportedViolation {
    // One that is not listed counts for nothing.
    if (this.#excuses(rule, location)) return new ReportedViolation(rule, value, path, '', location);
    return super.report(rule, value, location, path);
  }

  #excuses(rule: Rule, { object, property }: Location): boolean {
    const old = before.get(object);
    const isBuiltIn = rule.isPure === true || meaningsBy(RARE_RULES, rule) !== undefined;
    if (!isBuiltIn || !old?.isStored || property === '') return false;
    const sent = this.entered.get(object);
    if (!sent || sent.has(property)) return !sent;
    const value = loadedValue(object, property);
    const model = unconditional.get(rule);
    if (!model || !Object.is(old.values[property], value)) return false;
    const stored = storedValue(object, property, model);
    // Its condition, which looks only at the value, can only mean "if it is sent".
    if (isMissing(stored)) return !model.presence && model.declarations.some(({ condition }) => condition);
    // A mistyped value keeps the checks of its object from running, so it must not pass.
    return fits(model.shape, stored);
  }
}

function note(root: object): void {
  const reached = new Map<object, boolean>([[root, kindOf(root) === 'record']]);
  for (const [object, isInRow] of reached) {
    const kind = kindOf(object);
    const type = kind === 'object' && classOf(object);
    // Any other instance may be a service, or an ORM's own.
    if (type && object !== root && savedPropertiesOf(type).length === 0 && !hasPayloadProperties(type))
      continue;
    const values: Properties = type || kind === 'record' ? { ...object } : {};
    const isStored = type && primaryKeysIn(type).length > 0 ? hasKey(object, type) : isInRow;
    before.set(object, { values, isStored });
    for (const held of type ? Object.values(values) : elementsOf(object))
      if (isObject(held) && !reached.has(held)) reached.set(held, isStored);
  }
}

function asStored(model: ClassModel): ClassModel {
  const properties = new Map(model.properties.map((property) => [property.name, property]));
  const stored = model.properties.filter(({ computed }) => !computed);
  const read: PropertyReader = (object, name) => storedValue(object, name, properties.get(name));
  const isUntouched = (object: object, name: string): boolean =>
    isSame(read(object, name), loadedValue(object, name), 'identity');
  const show: PropertyReader = (object, name) => {
    const value = read(object, name);
    return value === UNLOADED || !isUntouched(object, name) ? value : (object as Properties)[name];
  };
  const isAsShown = (object: object): boolean =>
    object instanceof model.type &&
    !ormReaderOf(classOf(object)) &&
    [...savedPropertiesOf(classOf(object)), ...stored.map(({ name }) => name)].every((name) =>
      isUntouched(object, name),
    );
  const partial = partialModel(model, read, show, isAsShown);
  for (const property of partial.properties) {
    const isConditional = (properties.get(property.name) ?? property).declarations.some(
      ({ condition, optional }) => condition && !optional && readsOthers(condition, property.name),
    );
    for (const rule of property.declarations.map((each) => each.rule ?? each.cascade?.entry))
      if (rule && unconditional.get(rule) !== false) unconditional.set(rule, !isConditional && property);
  }
  // A DTO's own accessors know nothing of the entity's fields.
  const readerOf =
    ({ name, read: own }: PropertyModel): PropertyModel['read'] =>
    (object) =>
      own && object instanceof model.type
        ? own(object)
        : isKeyFor(object, name, properties.get(name))
          ? UNLOADED
          : read(object, name);
  return extend(partial, {
    properties: partial.properties.map((each) =>
      each.computed ? each : extend(each, { read: readerOf(properties.get(each.name) ?? each) }),
    ),
  });
}

/** `PartialType` with `skipNullProperties: false` adds a condition that looks only at the value. */
function readsOthers(condition: NonNullable<Declaration['condition']>, name: string): boolean {
  let hasRead = false;
  const get = (_target: object, key: string | symbol): string => ((hasRead ||= key !== name), '');
  return attempt(() => condition(new Proxy({}, { get }), '')) !== true || hasRead;
}

function storedValue(object: object, name: string, property: PropertyModel | undefined): unknown {
  const value = loadedValue(object, name);
  const old = before.get(object);
  if (!old || !Object.is(old.values[name], value)) return value;
  const type = classOf(object);
  if (value === undefined) return old.isStored && savedPropertiesOf(type).includes(name) ? UNLOADED : value;
  if (!property) return value;
  if (isObject(value) && linkOf(type, name)?.isEmbedded)
    return !property.presence && isAllNull(value, classOf(value)) ? null : value;
  const { shape } = property;
  return holdsClasses(shape)
    ? value
    : asDeclared(fits(shape, value) ? value : asText(value), shape, 'column');
}

/** Prisma loads a Decimal or a bigint where a client sends a number. */
function asText(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  const json = kindOf(value) === 'object' && hasToJson(value as object) && jsonOf(value as object);
  return typeof json === 'string' ? json : value;
}

/** Whether the DTO takes a key or a name, where the entity has kept its loaded rows. */
function isKeyFor(object: object, name: string, property: PropertyModel | undefined): boolean {
  const value = loadedValue(object, name);
  if (!property || !isObject(value) || before.get(object)?.values[name] !== value) return false;
  return (
    PRIMITIVES.includes(innermost(property.shape).kind as Kind) && linkOf(classOf(object), name) !== undefined
  );
}

/** An absent embedded object is loaded as one of nulls. */
function isAllNull(object: object, type: Class): boolean {
  return savedPropertiesOf(type).every((name) => {
    const value = valueIfLoaded(object, name);
    if (!isObject(value)) return isMissing(value);
    if (Array.isArray(value)) return value.length === 0 && linkOf(type, name) !== undefined;
    return linkOf(type, name)?.isEmbedded === true && isAllNull(value, classOf(value));
  });
}
