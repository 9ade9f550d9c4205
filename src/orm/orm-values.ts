/** Where the objects of ORMs keep their values, as opposed to their bookkeeping. */
import { type Class, lineageOf, type Properties } from '../support/class.js';
import { cachedPerClass } from '../support/model-cache.js';
import { hasPayloadProperties } from '../model/payload-model.js';
import { ormReaderOf, valueIfLoaded } from './relations.js';

/** How to list and read the values of one class's instances. */
export interface ValueSource {
  /** The names of the values that the object has, decorated or not. */
  namesIn(object: object): string[];
  read(object: object, name: string): unknown;
}

export interface OrmValues extends ValueSource {
  /** Its `toJSON` knows more than `namesIn` does: what a schema hides, or the user's own method. */
  readonly needsToJson: boolean;
}

interface SequelizeModel {
  readonly dataValues: object;
  get(name?: string): unknown;
}

const SEQUELIZE_STATE = [
  'dataValues',
  '_previousDataValues',
  '_changed',
  '_options',
  'uniqno',
  'isNewRecord',
];

export const OWN_VALUES: ValueSource = { namesIn: Object.keys, read: valueIfLoaded };

const MONGOOSE_VALUES: OrmValues = {
  namesIn: (document) => Object.keys((document as { toJSON(): object }).toJSON()),
  read: (document, name) => (document as Properties)[name],
  needsToJson: true,
};

/** False for a class that belongs to no ORM. */
export const ormValuesOf = cachedPerClass((type): OrmValues | false => {
  const has = (...methods: string[]): boolean =>
    methods.every((name) => name in (Object(type.prototype) as object));
  if (has('getDataValue', 'previous', 'changed')) return sequelizeValues(type);
  if (has('$isDefault', 'markModified', 'toObject')) return MONGOOSE_VALUES;
  return ormReaderOf(type) && { ...OWN_VALUES, needsToJson: true };
});

/** Included associations stay models, so that their own decorators count. */
function sequelizeValues(type: Class): OrmValues {
  // Without decorators a model shows what Sequelize would, which leaves out fields of the user's.
  const fieldsOf = (model: object): string[] =>
    hasPayloadProperties(type) ? Object.keys(model).filter((name) => !SEQUELIZE_STATE.includes(name)) : [];
  return {
    namesIn: (model) => [...Object.keys((model as SequelizeModel).get() as object), ...fieldsOf(model)],
    read: (model, name) => readFromSequelize(model as SequelizeModel, name),
    needsToJson: lineageOf(type).filter(({ prototype }) => Object.hasOwn(prototype, 'toJSON')).length > 1,
  };
}

/** A column that only a query names has no accessor, and a class field or a method may hide one. */
function readFromSequelize(model: SequelizeModel, name: string): unknown {
  const held: unknown = Reflect.get(model, name);
  const isHidden =
    (held === undefined || typeof held === 'function') && Object.hasOwn(model.dataValues, name);
  return isHidden ? model.get(name) : held;
}
