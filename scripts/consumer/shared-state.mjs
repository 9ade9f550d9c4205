// What is declared through `require` must be seen through `import`, subpaths included.
import { deepStrictEqual, throws } from 'node:assert';
import { createRequire } from 'node:module';
import { builderFor, ConstraintViolationError, validate } from 'builder-for';
import { problemDetails } from 'builder-for/http';
import { suppressValidation } from 'builder-for/testing';
import { IsInt } from 'class-validator';

const require = createRequire(import.meta.url);
const required = require('builder-for');
require('builder-for/locales/fr');

class Pet {}
required.NotNull()(Pet.prototype, 'name');
IsInt()(Pet.prototype, 'age');

throws(() => required.builderFor(Pet).build(), ConstraintViolationError);
deepStrictEqual(
  suppressValidation(() => required.builderFor(Pet).build()),
  new Pet(),
);
deepStrictEqual(builderFor(Pet).name('Rex').age(3).tryBuild().ok, true);
deepStrictEqual(
  problemDetails(validate(new Pet(), { locale: 'fr' })).errors.map(({ detail }) => detail),
  ['ne doit pas être nul', 'age must be an integer number'],
);
