/**
 * Judges a patched entity. What the patch has left alone is read as the database guard reads it,
 * since it is not the client's fault that a driver loads a decimal as text.
 */
import type { ClassModel, PropertyModel } from '../../model/class-model.js';
import { hasPayloadProperties } from '../../model/payload-model.js';
import { elementsOf, isMissing, isObject, kindOf } from '../../model/types/kinds.js';
import { holdsClasses } from '../../model/types/shape.js';
import { isSame } from '../../instance/equality.js';
import { linkOf, savedPropertiesOf } from '../../orm/links.js';
import { partialModel } from '../../orm/partial-model.js';
import { primaryKeysIn } from '../../orm/primary-keys.js';
import {
  loadedValue,
  ormReaderOf,
  type PropertyReader,
  UNLOADED,
  valueIfLoaded,
} from '../../orm/relations.js';
import { makeCheckPlan, type Planner } from '../../plan/check-plan.js';
import { namedModelOf, type Namer } from '../../plan/naming.js';
import { cachedPerVariant, type Variant } from '../../plan/plan-cache.js';
import type { Selection } from '../../plan/selection.js';
import { type Class, classOf, type Properties } from '../../support/class.js';
import { extend } from '../../support/extend.js';
import { cachedPerClass } from '../../support/model-cache.js';
import { asDeclared } from './loaded-form.js';

interface Before {
  readonly values: Properties;
  /** It belongs to a row, so a column without a value has not been selected. */
  readonly isStored: boolean;
}

/** What each object held as its last patch began. A child that the patch has made is not among them. */
const before = new WeakMap<object, Before>();

const savedIn = cachedPerClass((type): ReadonlySet<string> => new Set(savedPropertiesOf(type)));
const keysIn = cachedPerClass(primaryKeysIn);

const plans = cachedPerVariant(
  (type, { namer, selection }: Variant & { namer: Namer; selection: Selection }) =>
    makeCheckPlan(asStored(namedModelOf(type, namer)), selection),
);

/** To be called before the entity changes. */
export function storedPlansFor(entity: object, namer: Namer): Planner {
  note(entity);
  return (type, selection) => plans(type, { key: namer.key + selection.key, namer, selection });
}

function note(root: object): void {
  const reached = new Map<object, boolean>([[root, true]]);
  for (const [object, isInRow] of reached) {
    const kind = kindOf(object);
    const type = kind === 'object' && classOf(object);
    // Any other instance may be a service, or an ORM's own.
    if (type && object !== root && savedIn(type).size === 0 && !hasPayloadProperties(type)) continue;
    const values: Properties = type || kind === 'record' ? { ...object } : {};
    const keys = type ? keysIn(type) : [];
    const isStored = keys.length > 0 ? keys.every((key) => !isMissing(valueIfLoaded(object, key))) : isInRow;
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
    [...savedIn(classOf(object)), ...stored.map(({ name }) => name)].every((name) =>
      isUntouched(object, name),
    );
  const partial = partialModel(model, read, show, isAsShown);
  // A DTO's own accessors know nothing of the entity's fields.
  const readerOf =
    ({ name, read: own }: PropertyModel): PropertyModel['read'] =>
    (object) =>
      own && object instanceof model.type ? own(object) : read(object, name);
  return extend(partial, {
    properties: partial.properties.map((each) =>
      each.computed ? each : extend(each, { read: readerOf(properties.get(each.name) ?? each) }),
    ),
  });
}

function storedValue(object: object, name: string, property: PropertyModel | undefined): unknown {
  const value = loadedValue(object, name);
  const old = before.get(object);
  if (!old || !Object.is(old.values[name], value)) return value;
  const type = classOf(object);
  if (value === undefined) return old.isStored && savedIn(type).has(name) ? UNLOADED : value;
  if (!property || !isObject(value) || !linkOf(type, name)?.isEmbedded)
    return property && !holdsClasses(property.shape) ? asDeclared(value, property.shape, 'column') : value;
  return !property.presence && isAllNull(value, classOf(value)) ? null : value;
}

/** An absent embedded object is loaded as one of nulls. */
function isAllNull(object: object, type: Class): boolean {
  return [...savedIn(type)].every((name) => {
    const value = valueIfLoaded(object, name);
    if (!isObject(value)) return isMissing(value);
    if (Array.isArray(value)) return value.length === 0 && linkOf(type, name) !== undefined;
    return linkOf(type, name)?.isEmbedded === true && isAllNull(value, classOf(value));
  });
}
