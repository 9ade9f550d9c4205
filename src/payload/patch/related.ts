/** Keeps what a patch puts in an entity's relation from writing undeclared or unsent columns of another row. */
import { backingOf, fieldOf } from '../../constructors/places.js';
import { type Class, classOf, type Properties } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { type Link, linkOf, savedPropertiesOf } from '../../orm/links.js';
import { hasKey, keyGenerationOf, primaryKeysIn } from '../../orm/primary-keys.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { hasPayloadProperties, innermost } from '../../model/payload-model.js';
import { elementsOf, isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { holdsClasses } from '../../model/types/shape.js';
import type { FieldRead, ReadPlan } from '../../plan/read-plan.js';
import { isInvalid } from '../../report/invalid.js';
import { indexedElements } from '../read/forms.js';
import { ownProperties } from '../read/objects.js';
import type { ReadContext } from '../read/read-context.js';
import type { Finisher } from './finisher.js';
import { comparable } from './identity.js';
import { refuseIfUnloaded } from './unloaded.js';
import { type Change, refuseReplacing, refuseUnsaved, refuseUnsavedChild } from './unsaved.js';

export interface Placing extends Change {
  readonly sent: unknown;
  readonly finisher: Finisher;
}

/**
 * Refuses raw JSON and blind replacements, and takes the defaults from new children that stand for existing rows.
 *
 * @param copies Changed copies of loaded children, which are not new.
 */
export function guardRelated(placing: Placing, context: ReadContext, copies?: ReadonlySet<unknown>): void {
  const { entity, field, sent, value, current } = placing;
  if (placing.isLoaded && value !== undefined) refuseUnsaved(placing);
  if (value === null && current !== null) placing.finisher.noteNull(placing.holder, entity, field.name);
  const link = linkOf(entity, field.name);
  if (placing.isLoaded) refuseReplacing(placing, link);
  // It would drop rows that no one has seen.
  if (current === undefined && placing.isLoaded && link?.isList) refuseIfUnloaded(placing, field.name);
  if (!isObject(sent) || !isObject(value)) return;
  if (current === undefined && dependsOnStored(placing, link)) refuseIfUnloaded(placing, field.name);
  if (!link || isInvalid(value)) return;
  const present = new Set(listed(current));
  const children = listed(value);
  const inputs = listed((isOfKind(value, ['array', 'set']) && indexedElements(sent)) || sent);
  for (const [index, child] of children.entries()) {
    if (present.has(child) || copies?.has(child)) continue;
    if (kindOf(child) === 'record' && !link.isEmbedded) refuseUntyped(placing);
    refuseUnsavedChild(placing, link, child);
    if (
      kindOf(child) === 'object' &&
      child !== inputs[index] &&
      hasPayloadProperties(classOf(child as object))
    )
      guardChild(child as Properties, inputs[index], link, placing, context);
  }
}

/**
 * Whether the patch would have done something else, had the property been loaded.
 *
 *     profile: { bio: 'x' }    yes: it would be merged
 *     org: { id: 2 }           no: it names a row
 *     lines: [{ code: 'a' }]   yes, if `code` is a key that may be new or taken
 */
function dependsOnStored({ field, sent, value, isInReference }: Placing, link: Link | undefined): boolean {
  if (isInvalid(value)) return false;
  // It keeps only the columns that were sent.
  if (link?.isEmbedded && isInReference) return false;
  const type = link?.type;
  const namesRow = (child: unknown): boolean => isObject(child) && hasKey(child, type ?? classOf(child));
  if (isOfKind(value, ['array', 'set']))
    return link?.isOneToMany === true && link.updates && !isCounted(type) && listed(value).some(namesRow);
  const isMerged = kindOf(sent) === 'record' && field.transformers.length === 0;
  return isMerged && !(link && !link.isEmbedded && namesRow(value));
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
  const keys = primaryKeysIn(entity);
  const isReference = link.isEmbedded
    ? outer.isInReference === true
    : fields.some(({ name, key }) => keys.includes(name) && own[key] !== null) &&
      mayHaveRow(child, entity, link, outer.current);
  const { isLoaded, finisher } = outer;
  if (finisher.makesEntities && !(child instanceof entity) && savedPropertiesOf(entity).length > 0) {
    finisher.noteDto(child, entity, isReference ? fields : plan.fields, (made) => {
      if (isReference) dropUnsent(made, entity, plan, fields);
    });
  } else if (isReference) dropUnsent(child, entity, plan, fields);
  for (const field of fields) {
    const [sent, value] = [own[field.key], valueIfLoaded(child, field.name)];
    const holding = { entity, holder: child, isLoaded, isNew: !isReference, isInReference: isReference };
    guardRelated({ ...holding, finisher, plan, field, sent, value }, context);
  }
}

/** For a new child that comes with its key. In a one-to-many list, that is also how a row is added. */
function mayHaveRow(child: Properties, entity: Class, link: Link, current: unknown): boolean {
  const keys = primaryKeysIn(entity);
  const hasItsKey = (other: unknown): boolean =>
    isObject(other) && keys.every((key) => comparable((other as Properties)[key]) === comparable(child[key]));
  if (!link.updates) return kindOf(current) === 'object' && !hasItsKey(current);
  return !link.isOneToMany || isCounted(entity) || listed(current).some(hasItsKey);
}

/** The database counts such keys up, so no client gives one to a new row, as it may a UUID. */
function isCounted(entity: Class | undefined): boolean {
  const generation = entity && keyGenerationOf(entity);
  return generation !== undefined && generation !== 'uuid';
}

function dropUnsent(child: Properties, entity: Class, plan: ReadPlan, sent: readonly FieldRead[]): void {
  const type = classOf(child);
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
