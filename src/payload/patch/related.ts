/** Keeps what a patch puts in an entity's relation from writing undeclared or unsent columns of another row. */
import { backingOf, fieldOf } from '../../constructors/places.js';
import { type Class, classOf, type Properties } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { type Link, linkOf, savedPropertiesOf } from '../../orm/links.js';
import { primaryKeysOf } from '../../orm/primary-keys.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { hasPayloadProperties, innermost } from '../../model/payload-model.js';
import { elementsOf, isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { holdsClasses } from '../../model/types/shape.js';
import type { FieldRead, ReadPlan } from '../../plan/read-plan.js';
import { isInvalid } from '../../report/invalid.js';
import { indexedElements } from '../read/forms.js';
import { ownProperties } from '../read/objects.js';
import type { ReadContext } from '../read/read-context.js';

export interface Placing {
  /** The class whose property gets the value. */
  readonly entity: Class;
  /** The class that the patch is read by, which may be a DTO. */
  readonly plan: ReadPlan;
  readonly field: FieldRead;
  readonly sent: unknown;
  readonly value: unknown;
  readonly current?: unknown;
  /** The holder is new, and stands for a row that may exist. */
  readonly isInReference?: boolean;
}

/**
 * Refuses raw JSON, and takes the defaults from new children that stand for existing rows.
 *
 * @param copies Changed copies of loaded children, which are not new.
 */
export function guardRelated(placing: Placing, context: ReadContext, copies?: ReadonlySet<unknown>): void {
  const { entity, field, sent, value, current } = placing;
  const link = isObject(sent) && isObject(value) && !isInvalid(value) && linkOf(entity, field.name);
  if (!link) return;
  const present = new Set(listed(current));
  const children = listed(value);
  const inputs = listed((isOfKind(value, ['array', 'set']) && indexedElements(sent)) || sent);
  for (const [index, child] of children.entries()) {
    if (present.has(child) || copies?.has(child)) continue;
    if (kindOf(child) === 'record' && !link.isEmbedded) refuseUntyped(placing);
    else if (
      kindOf(child) === 'object' &&
      child !== inputs[index] &&
      hasPayloadProperties(classOf(child as object))
    )
      guardChild(child as Properties, inputs[index], link, placing, context);
  }
}

function guardChild(
  child: Properties,
  input: unknown,
  link: Link,
  outer: Placing,
  context: ReadContext,
): void {
  const entity = link.type ?? classOf(child);
  const plan = outer.field.value.planOf(classOf(child));
  const own = ownProperties(plan, input, context);
  if (!own) return;
  const fields = plan.fields.filter(({ isSettable, key }) => isSettable && own[key] !== undefined);
  const keys = primaryKeysOf(Object.create(entity.prototype) as object);
  const isReference = link.isEmbedded
    ? outer.isInReference === true
    : (link.updatesShared || hasOtherKey(outer.current, child, keys)) &&
      fields.some(({ name, key }) => keys.includes(name) && own[key] !== null);
  if (isReference) dropUnsent(child, entity, plan, fields);
  for (const field of fields) {
    const [sent, value] = [own[field.key], valueIfLoaded(child, field.name)];
    guardRelated({ entity, plan, field, sent, value, isInReference: isReference }, context);
  }
}

function hasOtherKey(current: unknown, child: Properties, keys: readonly string[]): boolean {
  return kindOf(current) === 'object' && keys.some((key) => (current as Properties)[key] !== child[key]);
}

function dropUnsent(child: Properties, entity: Class, plan: ReadPlan, sent: readonly FieldRead[]): void {
  const { type } = plan.model;
  const kept = sent.flatMap(({ name }) => [name, fieldOf(backingOf(type, name).place ?? name)]);
  for (const name of savedPropertiesOf(entity)) {
    if (kept.includes(name) || name === plan.inverse) continue;
    Reflect.deleteProperty(child, name);
    if (valueIfLoaded(child, name) === undefined) continue;
    const problem = `its default cannot be removed, and would be saved over another ${entity.name}'s value. Take the key in the patch, and set the relation yourself.`;
    throw definitionError(type, name, problem);
  }
}

function refuseUntyped({ entity, plan, field }: Placing): void {
  if (holdsClasses(innermost(field.value.shape))) return;
  const problem = `its class is not known, so a patch could write any column of the row that ${entity.name}.${field.name} leads to. Name a class that has rules, as in @Valid(() => Item).`;
  throw definitionError(plan.model.type, field.name, problem);
}

function listed(value: unknown): readonly unknown[] {
  return isOfKind(value, ['array', 'set']) ? elementsOf(value) : [value];
}
