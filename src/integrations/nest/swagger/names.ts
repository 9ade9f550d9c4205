/** The names of schemas. Nest's stay, and a class gets another only if its own is taken. */
import { isDeepStrictEqual } from 'node:util';
import type { OpenAPIObject } from '@nestjs/swagger';
import type { Class } from '../../../support/class.js';
import { freeName } from '../../../schema/definitions.js';
import { apiNameOf } from './api-metadata.js';
import { nameIn, partsOf, referenceTo, schemasOf } from './document-parts.js';
import type { Scanner } from './scan.js';

/** @param stock The names in Nest's own document. */
export function namesFor(
  all: ReadonlySet<Class>,
  stock: ReadonlySet<string>,
  scanner: Scanner,
): Map<Class, string> {
  const owners = new Set(scanner.describedAmong([...all].filter((type) => stock.has(apiNameOf(type)))));
  const wanted = new Set([...all].map(apiNameOf));
  const taken = new Set(stock);
  const names = new Map<Class, string>();
  for (const type of all) {
    const own = apiNameOf(type);
    const name = owners.has(type)
      ? own
      : freeName(own, (each) => taken.has(each) || (each !== own && wanted.has(each)));
    names.set(type, name);
    taken.add(name);
  }
  return names;
}

/** Two classes that have one name and come out alike keep one schema, as they do in Nest's document. */
export function joinTwins(document: OpenAPIObject, names: ReadonlyMap<Class, string>): void {
  const schemas = schemasOf(document);
  const renamed = [...names]
    .map(([type, name]) => [name, apiNameOf(type)] as const)
    .filter(([a, b]) => a !== b);
  const nextTwin = (): readonly [string, string] | undefined =>
    renamed.find(([name, own]) => name in schemas && isDeepStrictEqual(schemas[name], schemas[own]));

  // Joining two children may make their parents alike.
  for (let twin = nextTwin(); twin; twin = nextTwin()) {
    const [name, own] = twin;
    Reflect.deleteProperty(schemas, name);
    for (const part of partsOf(document)) {
      // Beside `$ref`, a discriminator's mapping holds references.
      for (const key of Object.keys(part)) if (nameIn(part[key]) === name) part[key] = referenceTo(own);
    }
  }
}
