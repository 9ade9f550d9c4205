import 'reflect-metadata/lite';

/** Frameworks keep routes and guards on the method itself, so a wrapper must carry them. */
export function copyMetadata(from: object, to: object): void {
  for (const key of Reflect.getOwnMetadataKeys(from) as unknown[]) {
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, from), to);
  }
}
