/**
 * Finds the mistakes that would keep a class from being parsed. It looks at every class within
 * reach at first use, so that no client can bring one out later with an unusual payload.
 */
import { definitionError } from '../model/definition-error.js';
import { hasPayloadProperties, innermost, type PayloadProperty } from '../model/payload-model.js';
import { isCollection } from '../model/types/kinds.js';
import { classesIn, type Shape } from '../model/types/shape.js';
import { readPlanOf, type ReadPlan } from './read-plan.js';

const verified = new WeakSet<ReadPlan>();

export function verifyShape(shape: Shape): void {
  const seen = new Set<ReadPlan>();
  verifyClassesIn(shape, undefined, seen);
  for (const reader of seen) verified.add(reader);
}

/** For a patch, which needs no constructor. */
export function verifyFields({ model, fields }: ReadPlan, seen = new Set<ReadPlan>()): void {
  for (const field of fields.filter(({ closed }) => !closed)) {
    const problem = typeProblem(field);
    if (problem) throw definitionError(model.type, field.name, problem);
    verifyClassesIn(field.sent, field.inverse, seen);
  }
}

function verifyClassesIn(shape: Shape, inverse: string | undefined, seen: Set<ReadPlan>): void {
  for (const type of classesIn(innermost(shape))) {
    const reader = readPlanOf(type, inverse);
    if (verified.has(reader) || seen.has(reader)) continue;
    seen.add(reader);
    verifyConstruction(reader);
    verifyFields(reader, seen);
  }
}

function verifyConstruction({ model, instanceModel, fields, inverse }: ReadPlan): void {
  const { problem, parameters, presence, named, optionalFrom } = instanceModel;
  if (problem) throw definitionError(model.type, '', problem);
  if (inverse !== undefined && (parameters.includes(inverse) || presence.has(inverse))) {
    const fix = 'Take it out of the constructor, and use @NotNull() for @Required().';
    throw definitionError(
      model.type,
      inverse,
      `a child is made before the owner that it points back at. ${fix}`,
    );
  }
  const barred = fields.find(
    ({ name, closed }, index) => closed && presence.has(name) && (named || index < optionalFrom),
  );
  if (barred) {
    throw definitionError(
      model.type,
      barred.name,
      'the constructor needs it, but clients may not set it. Give it a default.',
    );
  }
}

function typeProblem({
  sent,
  declarations,
  wire,
  converted,
  unvalidated,
}: PayloadProperty): string | undefined {
  const leaf = innermost(sent);
  if (wire.transforms.length > 0 || leaf.open) return undefined;
  if (leaf.type && converted && !hasPayloadProperties(leaf.type)) {
    return `${leaf.type.name} has no decorated property, so all its data would be dropped. Decorate it, or use @Typed(Object).`;
  }
  if (leaf.kind && !isCollection(leaf.kind)) return undefined;
  if (declarations.some(({ cascade }) => cascade)) {
    return 'its class cannot be known. Name it with @Valid(() => Class) or @Type(() => Class).';
  }
  // class-validator's rules judge any value, and so does a list of choices.
  if (unvalidated || declarations.some(({ stock, rule }) => stock ?? rule?.name === 'OneOf'))
    return undefined;
  return 'its type cannot be known. State it with @Typed(String), @Typed([Number]), @Valid(() => Class) or the like.';
}
