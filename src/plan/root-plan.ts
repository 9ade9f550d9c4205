/** What it takes to parse one type as a whole payload, worked out once. */
import { ConstraintDefinitionError } from '../model/definition-error.js';
import { cachedPerClass } from '../model/model-cache.js';
import { payloadModelOf } from '../model/payload-model.js';
import { shapeOfSpec, type Shape } from '../model/types/shape.js';
import type { TypeSpec } from '../model/types/type-spec.js';
import { plannerFor } from './check-plan.js';
import { verifyShape } from './verify.js';

export interface Root {
  readonly shape: Shape;
  /** Made by `generate-root` on first use; `false` for a root that is not kept. */
  generated: unknown;
}

export const payloadPlans = plannerFor(payloadModelOf);

const rootOfClass = cachedPerClass((type) => makeRoot(type, undefined));
const rootOfList = cachedPerClass((type) => makeRoot([type], undefined));

/** Throws if the type is declared in a way that cannot be parsed. */
export function rootOf(spec: TypeSpec): Root {
  if (typeof spec === 'function') return rootOfClass(spec);
  const [element, ...others] = Array.isArray(spec) ? (spec as TypeSpec[]) : [];
  return typeof element === 'function' && others.length === 0 ? rootOfList(element) : makeRoot(spec, false);
}

function makeRoot(spec: TypeSpec, generated: unknown): Root {
  const shape = shapeOfSpec(spec, () => {
    throw new ConstraintDefinitionError(
      'The type to parse must be a class or [Class]. If it is undefined, check the imports.',
    );
  });
  verifyShape(shape);
  return { shape, generated };
}

/** What an error calls the payload. */
export function subjectOf(spec: TypeSpec): { readonly name: string } {
  if (typeof spec === 'function') return spec;
  return { name: Array.isArray(spec) ? `${subjectOf(spec[0] as TypeSpec).name}[]` : 'The payload' };
}
