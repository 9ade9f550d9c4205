import * as builderFor from 'builder-for';
import * as fixtures from 'builder-for/fixtures';
import 'builder-for/locales/de';
import 'builder-for/locales/es';
import 'builder-for/locales/fr';
import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import 'reflect-metadata';

/** What users' code may import. The build gives the compiler the types of this file's imports. */
const MODULES = new Map<string, object>([
  ['builder-for', builderFor],
  ['builder-for/fixtures', fixtures],
  ['builder-for/locales/de', {}],
  ['builder-for/locales/es', {}],
  ['builder-for/locales/fr', {}],
  ['class-transformer', transformer],
  ['class-validator', validator],
  ['reflect-metadata', {}],
]);

export function requireModule(name: string): object {
  const found = MODULES.get(name);
  if (!found) throw new Error(`The playground has no '${name}'. It has ${[...MODULES.keys()].join(', ')}.`);
  return found;
}
