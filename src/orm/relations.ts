import { type Class, classOf, descriptorOf, membersOf, type Properties } from '../support/class.js';
import { sourceOf } from '../constructors/tokens.js';
import { cachedPerClass } from '../support/model-cache.js';
import { isObject, isThenable } from '../model/types/kinds.js';
import { declaredBy, typeOrmStorage } from './typeorm-storage.js';

/** Reads what an ORM has loaded, and never makes it fetch more. */

/** Stands for a value that is in the database, or will be, but is not at hand. */
export const UNLOADED = Symbol('unloaded');

/** Gives a property's value, or `UNLOADED`. */
export type PropertyReader = (object: object, name: string) => unknown;

/** MikroORM's `Collection`. */
export interface OrmCollection<Element = unknown> {
  isInitialized(): boolean;
  getItems(check?: boolean): Element[];
}

/** MikroORM's `Ref`. */
export interface OrmReference<Entity = unknown> {
  isInitialized(): boolean;
  unwrap(): Entity;
}

/** What MikroORM keeps beside each entity. */
interface Helper {
  readonly __initialized: boolean;
  readonly __originalEntityData?: object;
  readonly __loadedProperties: ReadonlySet<string>;
  readonly __meta: { readonly properties: Properties };
}

export function isOrmCollection(value: unknown): value is OrmCollection {
  return isObject(value) && 'getItems' in value && 'removeWithoutPropagation' in value;
}

/** A collection as an array and a reference as its entity. Any other value is given back. */
export function unwrapped(value: unknown): unknown {
  if (!isObject(value) || !('isInitialized' in value)) return value;
  if (isOrmCollection(value)) return value.isInitialized() ? value.getItems() : UNLOADED;
  if (!('unwrap' in value)) return value;
  const reference = value as OrmReference;
  return '__helper' in value || reference.isInitialized() ? reference.unwrap() : UNLOADED;
}

/** Its decorators leave a mark, and so does its discovery. */
function isMikroEntity(type: Class): boolean {
  const isMark = (key: string | symbol): boolean => /^__path$|MetadataStorage\.PATH/.test(String(key));
  return '__helper' in type.prototype || Reflect.ownKeys(type).some(isMark);
}

export function readFromMikroEntity(entity: object, name: string): unknown {
  const value = (entity as Properties)[name];
  const helper = value === undefined && (entity as { __helper?: Helper }).__helper;
  if (!helper) return unwrapped(value);
  const isLeftOut =
    helper.__originalEntityData && name in helper.__meta.properties && !helper.__loadedProperties.has(name);
  return isLeftOut || !helper.__initialized ? UNLOADED : value;
}

/** TypeORM keeps what it has fetched under another name. */
export function readLazyRelation(entity: object, name: string): unknown {
  const key = `__${name}__`;
  const own = Object.getOwnPropertyDescriptor(entity, key in entity ? key : name);
  return own && 'value' in own && !isThenable(own.value) ? own.value : UNLOADED;
}

/** Nothing for a class whose properties are simply read. */
export const ormReaderOf = cachedPerClass((type): PropertyReader | false => {
  if (!type.prototype) return false;
  if (isMikroEntity(type)) return readFromMikroEntity;
  // A class may be in use before a data source puts the getters there.
  const hasLazy =
    membersOf(type).some(([, member]) => isLazyGetter(member)) ||
    declaredBy(type, typeOrmStorage()?.relations).some((each) => each.isLazy);
  return (
    hasLazy &&
    ((object, name) =>
      isLazyGetter(descriptorOf(type.prototype, name))
        ? readLazyRelation(object, name)
        : (object as Properties)[name])
  );
});

/** Whether the property's accessors are the ORM's, and not the user's. */
export function isRelation(entity: object, name: string): boolean {
  const { __meta: meta } = entity as { __meta?: { relations: { name: string }[] } };
  return meta ? meta.relations.some((each) => each.name === name) : isLazyGetter(descriptorOf(entity, name));
}

/** TypeORM puts a getter that fetches in the place of a lazy relation. */
function isLazyGetter(member: { readonly get?: object } | undefined): boolean {
  return member?.get !== undefined && sourceOf(member.get).includes('.isManyToOne');
}

export function loadedValue(object: object, name: string): unknown {
  const read = ormReaderOf(classOf(object));
  return read ? read(object, name) : (object as Properties)[name];
}

export function valueIfLoaded(object: object, name: string): unknown {
  const value = loadedValue(object, name);
  return value === UNLOADED ? undefined : value;
}
