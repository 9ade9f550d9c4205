/** Reads and writes class-validator's store, where our constraints live beside its own. */
import { getMetadataStorage, type MetadataStorage } from 'class-validator';
import { lineageOf, type Class } from '../support/class.js';
import { memoized } from '../support/memoized.js';
import { noteChange } from '../support/model-cache.js';

export type Metadata = Parameters<MetadataStorage['addValidationMetadata']>[0] & {
  /** Shared by an inherited rule and its copies, so that we count them as one. */
  origin?: object;
};

export const store = watched(getMetadataStorage());

function watched(storage: MetadataStorage): MetadataStorage {
  const add = storage.addValidationMetadata.bind(storage);
  storage.addValidationMetadata = (metadata) => {
    add(metadata);
    noteChange(metadata.target);
  };
  return storage;
}

/** In order of application. The public lookup scans every class and drops inherited rules. */
export function ownMetadata(type: Class): Metadata[] {
  return metadataByClass().get(type) ?? [];
}

/** The class with rules that has this function as a static method. */
export const classWithStatic = /* @__PURE__ */ memoized((method: Class): Class | false => {
  const isOwner = (type: Class): boolean =>
    Object.values(Object.getOwnPropertyDescriptors(type)).some(({ value }) => value === method);
  return [...metadataByClass().keys()].find(isOwner) ?? false;
});

export function metadataByClass(): Map<Class, Metadata[]> {
  return (store as unknown as { validationMetadatas: Map<Class, Metadata[]> }).validationMetadatas;
}

/**
 * Stock class-validator forgets a property's inherited rules once a subclass adds one.
 * Copying them down makes them accumulate there too.
 */
export function copyInherited(type: Class, property: string): void {
  const origins = new Set(ownMetadata(type).map(({ origin }) => origin));
  for (const metadata of lineageOf(type).slice(0, -1).flatMap(ownMetadata)) {
    if (metadata.propertyName !== property || origins.has((metadata.origin ??= {}))) continue;
    origins.add(metadata.origin);
    store.addValidationMetadata({ ...metadata, target: type });
  }
}
