/** Knows the objects whose state belongs to an ORM, by the marks that the ORMs leave on them. */
import { classOf } from '../support/class.js';
import { hasDeclarations } from '../stores/class-declarations.js';
import { isObject } from '../model/types/kinds.js';
import { typeOrmStorage } from './typeorm-storage.js';

/** Its class is made from a schema, and has none of the constraints of the class that describes it. */
export function isMongooseDocument(object: object): boolean {
  return '$__' in object && '_doc' in object;
}

/** What the object is, if no copy of it would be known to its ORM. */
export function ormObjectName(object: object): string | undefined {
  if (isMongooseDocument(object)) return 'a Mongoose document';
  if ('_previousDataValues' in object) return 'a Sequelize model';
  if (!('__helper' in object)) return undefined;
  const isCollection = (value: unknown): boolean =>
    isObject(value) && 'owner' in value && value.owner === object;
  const isKnown = (object.__helper as { __managed?: boolean } | undefined)?.__managed === true;
  return isKnown || Object.values(object).some(isCollection) ? 'an entity of MikroORM' : undefined;
}

/** Whether an ORM knows the object, or may. TypeORM leaves no mark, but lists its entities' classes globally. */
export function isManaged(object: object): boolean {
  const typeorm = typeOrmStorage();
  const isEntity = typeorm?.tables.some(
    ({ target }) => typeof target === 'function' && object instanceof target,
  );
  return isEntity === true || '__helper' in object || ormObjectName(object) !== undefined;
}

export function refuseDocument(object: object): void {
  if (isMongooseDocument(object) && !hasDeclarations(classOf(object))) {
    throw new TypeError(
      'A Mongoose document has no constraints of its own. Use parse(Class, document.toObject()), or applyPatch with the option { as: Class }.',
    );
  }
}
