import { tryParse, validate } from 'builder-for';

export const SEEDED = { seed: 20261220, numRuns: 300 };

/** Violations as `path Constraint`, which reads well in an expectation. */
export const brief = (violations) => violations.map(({ path, constraint }) => `${path} ${constraint}`.trim());

export const found = (object, options?) => brief(validate(object, options));

export const refusals = (result) => (result.ok ? [] : brief(result.violations));

export const refused = (type, input, options?) => refusals(tryParse(type, input, options));

export const messages = (violations) => violations.map(({ message }) => message);

/** An instance with these values, which nothing has validated. */
export const instance = (type, values = {}) => Object.assign(new type(), values);

/** A class whose properties have these decorators, applied as a compiler would. */
export function classWith(properties, Base = class {}) {
  class Subject extends Base {}
  for (const [name, decorators] of Object.entries(properties)) {
    for (const decorate of decorators.toReversed()) decorate(Subject.prototype, name);
  }
  return Subject;
}

/** The violations of one value under some decorators. */
export const judged = (decorators, value, options?) =>
  validate(instance(classWith({ value: [decorators].flat() }), { value }), options);

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

export function deepFreeze(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}
