/**
 * Finds the mistakes that would keep a class from being parsed. It looks at every class within
 * reach at first use, so that no client can bring one out later with an unusual payload.
 */
import { isValueObject } from '../model/class-settings.js';
import type { Class } from '../support/class.js';
import { definitionError } from '../support/definition-error.js';
import { innermost, isUnknown, type PayloadProperty } from '../model/payload-model.js';
import type { Declaration } from '../rules/declaration.js';
import { meaningIn } from '../rules/meanings.js';
import { classesIn } from '../model/types/shape.js';
import { hasKeys, type Namer } from './naming.js';
import type { ReadPlan, ValueRead } from './read-plan.js';

const verified = new WeakSet<ReadPlan>();

export function verifyRead(value: ValueRead): void {
  const seen = new Set<ReadPlan>();
  verifyClassesIn(value, seen);
  for (const plan of seen) verified.add(plan);
}

/** For a patch, which needs no constructor. */
export function verifyFields({ model, fields, policy }: ReadPlan, seen = new Set<ReadPlan>()): void {
  for (const { property, value } of fields.filter(({ property }) => !property.closed)) {
    const problem = typeProblem(property, policy.namer);
    if (problem) throw definitionError(model.type, property.name, problem);
    verifyClassesIn(value, seen);
  }
}

function verifyClassesIn({ as, shape, element, parts, planOf }: ValueRead, seen: Set<ReadPlan>): void {
  for (const inner of element ? [element] : parts) verifyClassesIn(inner, seen);
  for (const plan of as === 'instance' ? [] : classesIn(shape).map(planOf)) {
    if (verified.has(plan) || seen.has(plan)) continue;
    seen.add(plan);
    verifyConstruction(plan);
    verifyFields(plan, seen);
  }
}

/** Bun and Babel leave no trace of the decorators that they drop. */
const DROPPED =
  '\nIf its parameters have decorators, the compiler has dropped them. Set "experimentalDecorators": true in tsconfig.json, or give Babel babel-plugin-transform-typescript-metadata.';

function verifyConstruction({ model, instanceModel, fields, inverse }: ReadPlan): void {
  const { problem, parameters, presence, optional } = instanceModel;
  const isBare = parameters.length === 0 && presence.size === 0;
  if (problem) throw definitionError(model.type, '', problem + (isBare ? DROPPED : ''));
  if (isValueObject(model.type))
    valueFieldIn(
      model.type,
      fields.filter(({ isSettable }) => isSettable),
    );
  if (inverse !== undefined && (parameters.includes(inverse) || presence.has(inverse))) {
    const fix = 'Take it out of the constructor, and use @NotNull() for @Required().';
    throw definitionError(
      model.type,
      inverse,
      `a child is made before the owner that it points back at. ${fix}`,
    );
  }
  const barred = fields.find(
    ({ name, property }) => property.closed && presence.has(name) && !optional.includes(name),
  );
  if (barred) {
    throw definitionError(
      model.type,
      barred.name,
      'the constructor needs it, but clients may not set it. Give it a default.',
    );
  }
}

/** The one field of a value object. */
export function valueFieldIn<Field>(type: Class, fields: readonly Field[]): Field {
  if (fields.length === 1) return fields[0] as Field;
  const problem = `a value object has one decorated property that takes a value, and this has ${fields.length}. Use defineType.`;
  throw definitionError(type, '', problem);
}

function typeProblem(
  { sent, declarations, serialization, converted, unvalidated }: PayloadProperty,
  namer: Namer,
): string | undefined {
  const leaf = innermost(sent);
  if (serialization.transforms.length > 0 || leaf.open) return undefined;
  if (leaf.type && converted && !hasKeys(leaf.type, namer)) {
    return `${leaf.type.name} has no decorated property, so all its data would be dropped. Decorate it, say with defineType how it is sent, or use @Typed(Object).`;
  }
  if (!isUnknown(leaf)) return undefined;
  const stated = declarations.filter(({ isImplied }) => !isImplied);
  const isStrict = stated.some(({ hasStrictType }) => hasStrictType);
  if (stated.some(({ cascade, stock }) => cascade && (!stock || isStrict))) {
    return 'its class cannot be known. Name it with @Valid(() => Class) or @Type(() => Class).';
  }
  // class-validator's rules check any value, and so does a list of choices.
  const judgesAny = ({ stock, rule }: Declaration): unknown =>
    (stock && (rule ?? !isStrict)) ?? meaningIn(rule, 'oneOf');
  if (unvalidated || stated.some(judgesAny)) return undefined;
  return 'its type cannot be known. State it with @Typed(String), @Typed([Number]), @Valid(() => Class) or the like. For a class that you do not own, use defineType.';
}
