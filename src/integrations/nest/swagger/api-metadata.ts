import type { Undo } from '../../../instance/undo.js';
import type { Class, Properties } from '../../../support/class.js';

/** Reads and writes what the decorators of @nestjs/swagger store. */

const PROPERTY = 'swagger/apiModelProperties';
const PROPERTY_LIST = 'swagger/apiModelPropertiesArray';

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

export function isHiddenFromApi({ prototype }: Class, name: string): boolean {
  return Reflect.getMetadata('swagger/apiModelPropertyHidden', prototype, name) === true;
}

export function apiNameOf(type: Class): string | undefined {
  return (Reflect.getOwnMetadata('swagger/apiSchema', type) as { name?: string }[] | undefined)?.at(-1)?.name;
}

/** What the compiler plugin has found, for a class or a controller. */
export function pluginMetadataOf(type: Class): unknown {
  return (type as { _OPENAPI_METADATA_FACTORY?: () => unknown })._OPENAPI_METADATA_FACTORY?.();
}

export function setApiProperty({ prototype }: Class, name: string, options: ApiOptions): Undo[] {
  const list = new Set([...((Reflect.getMetadata(PROPERTY_LIST, prototype) ?? []) as string[]), `:${name}`]);
  return [replace(PROPERTY_LIST, [...list], prototype), replace(PROPERTY, options, prototype, name)];
}

function replace(key: string, value: unknown, target: object, member?: string): Undo {
  const name = member as string;
  const before: unknown = Reflect.getOwnMetadata(key, target, name);
  Reflect.defineMetadata(key, value, target, name);
  return () =>
    before === undefined
      ? void Reflect.deleteMetadata(key, target, name)
      : Reflect.defineMetadata(key, before, target, name);
}

/** @nestjs/swagger names a schema after its class. */
export function rename(type: Class, name: string): Undo {
  const before = type.name;
  Object.defineProperty(type, 'name', { value: name, configurable: true });
  return () => void Object.defineProperty(type, 'name', { value: before });
}
