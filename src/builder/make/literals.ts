/** In a `@StrictTypes` class, an object literal stands for an instance of the stated class. */
import { constructionOf } from '../../constructors/construction.js';
import { modelOf } from '../../model/class-model.js';
import { collectionOf, entriesOf, isCollection, kindOf } from '../../model/types/kinds.js';
import { fits, holdsClasses, memberOf, type Shape } from '../../model/types/shape.js';
import { InvalidValue } from '../../report/invalid.js';
import type { Class, Properties } from '../../support/class.js';
import { BuilderState } from '../builder-state.js';
import { UNBUILT } from '../builder-type.js';
import { Lazy, lazy } from '../lazy.js';
import type { Unbuilt } from './build-context.js';

/** The value, with a builder in the place of each literal that stands for an instance. */
export function withBuilders(value: unknown, shape: Shape): unknown {
  const kind = kindOf(value);
  if (!holdsClasses(shape)) return value;
  if (value instanceof Lazy) return lazy(() => withBuilders(value.get(), shape));
  if (!kind || !isCollection(kind) || UNBUILT in (value as object)) return value;

  const { composite, element } = shape;
  if (composite?.form === 'anyOf') {
    const takes = (part: Shape): boolean =>
      (kind === 'record' && part.kind === 'object') || fits(part, value);
    return withBuilders(value, composite.parts.find(takes) ?? {});
  }
  if (composite?.form === 'tuple' && Array.isArray(value))
    return value.map((each, index) => withBuilders(each, composite.parts[index] ?? {}));
  if (element)
    return collectionOf(
      kind,
      Array.from(entriesOf(value), ([key, each]) => [key, withBuilders(each, element)]),
    );
  return kind === 'record' && !composite ? builderOf(value as Properties, shape) : value;
}

function builderOf(values: Properties, { type, union }: Shape): Unbuilt | InvalidValue {
  const member = union ? memberOf(union, values[union.tag]) : (type as Class);
  if (typeof member !== 'function')
    return new InvalidValue(values[union?.tag as string], member, false, union?.tag);
  const { factory } = constructionOf(member);
  const state = new BuilderState(
    factory === undefined ? member : (Reflect.get(member, factory) as Class),
    [],
    undefined,
  );
  const isOnlyTag = (name: string): boolean =>
    name === union?.tag && !modelOf(member).properties.some((each) => each.name === name);
  for (const [name, value] of Object.entries(values)) if (!isOnlyTag(name)) state.record(name, value, false);
  return { [UNBUILT]: (context, path) => context.makers.make(state, context, path) };
}
