import { builtInShape } from './defined-shape.js';
import { isObject, type Kind } from './kinds.js';
import { kindOfType, listOf, type Shape } from './shape.js';
import type { CompositeSpec, TypeSpec } from './type-spec.js';

const INSTANCES: readonly Kind[] = ['object', 'record'];

/** What `defineType`, `anyOf` and `tupleOf` really give. Each brings its own code, so a bundle has only those in use. */
interface ShapedSpec extends CompositeSpec<never> {
  toShape(refuse: () => never): Shape;
}

export function compositeSpec<Value>(
  form: CompositeSpec<Value>['form'],
  members: readonly TypeSpec[],
  make: (parts: Shape[]) => Shape,
): CompositeSpec<Value> {
  const spec: ShapedSpec = {
    form,
    toShape: (refuse) => make(members.map((each) => shapeOfSpec(each, refuse))),
  };
  return spec;
}

/** Calls `refuse` if `spec` is no type, as happens in a circular import. */
export function shapeOfSpec(spec: TypeSpec | undefined, refuse: () => never): Shape {
  const kind = kindOfType(spec);
  if (kind) return { kind, accepts: [kind] };
  if (spec === Object) return { open: true };
  if (typeof spec === 'function')
    return builtInShape(spec) ?? { kind: 'object', accepts: INSTANCES, type: spec };
  if (!isObject(spec)) return refuse();
  if ('form' in spec) return (spec as ShapedSpec).toShape(refuse);
  if ('members' in spec) {
    if (Object.values(spec.members).some((member) => typeof member !== 'function')) refuse();
    return { kind: 'object', accepts: INSTANCES, union: spec };
  }
  if ('wrapper' in spec) {
    const element = shapeOfSpec(spec.element, refuse);
    if (spec.wrapper === 'nullable') return { ...element, nullable: true };
    const key = spec.key && shapeOfSpec(spec.key, refuse);
    return { kind: spec.wrapper, accepts: [spec.wrapper], element, key };
  }
  return spec.length === 1 ? listOf(shapeOfSpec(spec[0], refuse)) : refuse();
}
