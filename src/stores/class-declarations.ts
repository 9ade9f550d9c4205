/** Gathers everything that a class and its ancestors declare, property by property. */
import { lineageOf, type Class } from '../support/class.js';
import { cachedPerClass } from '../support/model-cache.js';
import { definitionError, SECOND_COPY } from '../support/definition-error.js';
import { extend } from '../support/extend.js';
import type { Declaration } from '../rules/declaration.js';
import { isObject } from '../model/types/kinds.js';
import { declareWaiting } from './standard-decorators.js';
import { stockDeclarations } from './stock-declarations.js';
import { ownMetadata, type Metadata } from './validator-store.js';

const ownDeclarations = new WeakSet<Declaration>();

/**
 * Our declaration travels as the `constraints` of an entry in class-validator's store, so it
 * follows the entry when a tool such as `PartialType` copies it to another class.
 */
export function asConstraints(declaration: Declaration): [Declaration] {
  ownDeclarations.add(declaration);
  return [declaration];
}

export const hasDeclarations = cachedPerClass((type): boolean => {
  declareWaiting(type);
  return lineageOf(type).some((owner) => ownMetadata(owner).length > 0);
});

/** Properties and their declarations come in source order, base class first. */
export function declarationsOf(type: Class): Map<string, Declaration[]> {
  declareWaiting(type);
  const byProperty = new Map<string, Declaration[]>();
  const seen = new Set<object>();
  lineageOf(type).forEach((owner, level) => {
    const entries = ownMetadata(owner);
    // Parameters are decorated from last to first.
    for (const { propertyName } of entries.toSorted((a, b) => positionOf(a) - positionOf(b))) {
      byProperty.set(propertyName, byProperty.get(propertyName) ?? []);
    }
    // A property's decorators are applied from last to first.
    for (const metadata of entries.toReversed()) {
      if (seen.has(metadata.origin ?? metadata)) continue;
      seen.add(metadata.origin ?? metadata);
      const declarations = read(metadata).map((declaration) => extend(declaration, { level }));
      byProperty.get(metadata.propertyName)?.push(...declarations);
    }
  });
  for (const [name, declarations] of byProperty) byProperty.set(name, withNearestConditions(declarations));
  return byProperty;
}

/** Rules accumulate, but as in class-validator a subclass's `@ValidateIf` or `@IsOptional` replaces its parent's. */
function withNearestConditions(declarations: Declaration[]): Declaration[] {
  const nearest = declarations.findLast(({ condition }) => condition);
  return nearest
    ? declarations.filter(({ condition, level }) => !condition || level === nearest.level)
    : declarations;
}

function positionOf(metadata: Metadata): number {
  return ownDeclarationIn(metadata)?.parameter ?? -1;
}

export function ownDeclarationIn(metadata: Metadata): Declaration | undefined {
  const first = (metadata.constraints as Declaration[] | undefined)?.[0];
  return first && ownDeclarations.has(first) ? first : undefined;
}

/** Whether an entry is ours, or says something that only its own copy of the package could follow. */
export function isOfAnyCopy(metadata: Metadata): boolean {
  return ownDeclarationIn(metadata) !== undefined || needsItsCopy(metadata);
}

/** Another copy's rules work as class-validator's do. What it says besides would be passed over. */
function needsItsCopy({ constraints }: Metadata): boolean {
  const first = (constraints as Partial<Declaration>[] | undefined)?.[0];
  if (!isObject(first) || !Array.isArray(first.within)) return false;
  const { inverse, key, convert } = first.cascade ?? {};
  return Boolean(first.readOnly ?? first.allows ?? inverse ?? key ?? convert);
}

function read(metadata: Metadata): Declaration[] {
  const first = ownDeclarationIn(metadata);
  if (!first && needsItsCopy(metadata))
    throw definitionError(metadata.target as Class, metadata.propertyName, SECOND_COPY);
  if (!first) return stockDeclarations(metadata);
  // The other kinds of entry that we store are for stock class-validator alone.
  return metadata.type === 'customValidation' ? [first] : [];
}
