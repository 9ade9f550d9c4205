// Runs the Bean Validation test vectors, if there are any: `check-vectors.mjs [FILE]`.
import { existsSync, readFileSync } from 'node:fs';
import library from 'builder-for';

const file = process.argv[2] ?? '../shared/bean-validation/vectors.json';

const VALUES = { number: Number, bigint: BigInt, map: (value) => new Map(Object.entries(value)) };

function argumentsOf({ constraint, attributes }) {
  const { value, regexp, ...rest } = attributes;
  if (regexp !== undefined) return [new RegExp(regexp)];
  if (value === undefined) return [attributes];
  return [typeof value === 'string' && !constraint.startsWith('Decimal') ? BigInt(value) : value, rest];
}

function agrees(vector) {
  class Subject {
    value = VALUES[vector.valueKind]?.(vector.value) ?? vector.value;
  }
  library[vector.constraint](...argumentsOf(vector))(Subject.prototype, 'value');
  const broken = library.validate(new Subject()).map(({ constraint }) => constraint);
  return broken.join() === (vector.valid ? '' : vector.constraint);
}

if (existsSync(file) || process.argv[2]) {
  const vectors = JSON.parse(readFileSync(file, 'utf8'));
  const failed = vectors.filter((vector) => !agrees(vector));
  for (const vector of failed) console.error(vector);
  console.log(`Vectors: ${vectors.length - failed.length} of ${vectors.length}`);
  process.exitCode = failed.length > 0 ? 1 : 0;
} else {
  console.log(`Vectors: skipped, as there is no ${file}`);
}
