import type { Undo } from '../../../instance/undo.js';
import { type Class, lineageOf, type Properties } from '../../../support/class.js';
import { emittedAsIs } from '../../../stores/emitted-types.js';

/** Reads and writes what the decorators of @nestjs/swagger store. */

const PROPERTY = 'swagger/apiModelProperties';
const PROPERTY_LIST = 'swagger/apiModelPropertiesArray';
const SCHEMA = 'swagger/apiSchema';
const EXTENSION = 'swagger/apiExtension';

/** Leads from a part of the document back to its handler or class. */
export const MARK = 'x-builder-for';

/** The options of `@ApiProperty`, with the type that it has inferred. */
export type ApiOptions = Readonly<Properties>;

export function apiPropertiesOf({ prototype }: Class): Map<string, ApiOptions> {
  const names = ((Reflect.getMetadata(PROPERTY_LIST, prototype) ?? []) as string[]).map((entry) =>
    entry.slice(1),
  );
  return new Map(
    names.map((name) => [name, (Reflect.getMetadata(PROPERTY, prototype, name) ?? {}) as ApiOptions]),
  );
}

/** Known from version 12 on. A subclass shows the property again by describing it. */
export function isHiddenFromApi(type: Class, name: string): boolean {
  for (let owner = type.prototype as object | null; owner; owner = Reflect.getPrototypeOf(owner)) {
    if (Reflect.getOwnMetadata('swagger/apiModelPropertyHidden', owner, name) === true) return true;
    if (Reflect.hasOwnMetadata(PROPERTY, owner, name)) return false;
  }
  return false;
}

/** What the compiler plugin has found, for a class or a controller. */
export function pluginMetadataOf(type: Class): unknown {
  return (type as { _OPENAPI_METADATA_FACTORY?: () => unknown })._OPENAPI_METADATA_FACTORY?.();
}

/** Who gave a property its type: the user, the compiler plugin, or `emitDecoratorMetadata`. */
export type TypeOrigin = 'user' | 'plugin' | 'compiler';

const TYPING = ['enum', 'items', 'oneOf', 'anyOf', 'allOf', 'properties', 'additionalProperties', 'isArray'];

/** Only recent versions keep which options the user gave. */
export function hasExplicitType({ prototype }: Class, name: string): boolean {
  const explicit: unknown = Reflect.getMetadata('swagger/apiModelPropertyExplicitOptions', prototype, name);
  return (explicit as string[] | undefined)?.includes('type') === true;
}

export function typeOriginOf(type: Class, name: string, options: ApiOptions): TypeOrigin {
  if (TYPING.some((option) => options[option]) || hasExplicitType(type, name)) return 'user';
  if (options.type === undefined || options.type === emittedAsIs(type, name)) return 'compiler';
  // The plugin makes its `() => Type` anew at each call, and version 7 replaces it with its result.
  const source = (options.type as Class).toString();
  const isFoundIn = (owner: Class): boolean => {
    const found = (pluginMetadataOf(owner) as Record<string, ApiOptions> | undefined)?.[name]?.type;
    return typeof found === 'function' && [found, (found as () => unknown)()].map(String).includes(source);
  };
  return lineageOf(type).some(isFoundIn) ? 'plugin' : 'user';
}

function schemaOptionsOf(type: Class): { name?: string } | undefined {
  return (Reflect.getOwnMetadata(SCHEMA, type) as { name?: string }[] | undefined)?.at(-1);
}

/** The name that @nestjs/swagger gives a class's schema. */
export function apiNameOf(type: Class): string {
  return schemaOptionsOf(type)?.name ?? type.name;
}

export function rename(type: Class, name: string): Undo {
  const options = schemaOptionsOf(type);
  if (options) return replace(SCHEMA, [{ ...options, name }], type);
  const before = type.name;
  Object.defineProperty(type, 'name', { value: name, configurable: true });
  return () => void Object.defineProperty(type, 'name', { value: before });
}

/** Puts a number on the operations of a handler, or on the schema of a class. */
export function mark(target: object, id: number): Undo {
  return replace(EXTENSION, { ...(Reflect.getMetadata(EXTENSION, target) as object), [MARK]: id }, target);
}

function replace(key: string, value: unknown, target: object): Undo {
  const before: unknown = Reflect.getOwnMetadata(key, target);
  Reflect.defineMetadata(key, value, target);
  return () =>
    before === undefined
      ? void Reflect.deleteMetadata(key, target)
      : Reflect.defineMetadata(key, before, target);
}
