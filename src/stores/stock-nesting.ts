/** Makes stock class-transformer and class-validator follow `@Valid`, `@Typed`, `@Trim`, `@Split`, `@Optional` and `@Nullable`. */
import 'reflect-metadata/lite';
import { Transform, Type, type TypeOptions } from 'class-transformer';
import type { Class } from '../support/class.js';
import { shapeOfSpec } from '../model/types/shape-of-spec.js';
import { classesWithin, type Shape } from '../model/types/shape.js';
import type { TypeSpec } from '../model/types/type-spec.js';
import { tagsFor } from '../model/types/union-tags.js';
import { modelOf } from '../model/class-model.js';
import { appliesByDefault } from '../rules/declaration.js';
import { isDemand } from '../rules/presence.js';
import { verdictOnMissing } from '../rules/stated-presence.js';
import { asConstraints, declarationsOf } from './class-declarations.js';
import { store, type Metadata } from './validator-store.js';

/** The options of each `@Type` and `@Transform` that we registered, which say nothing that we do not know. */
export const ownOptions = new WeakSet<object>();

export function registerStockType(type: Class, property: string, spec: () => TypeSpec): void {
  const innermost = (shape: Shape = shapeOfSpec(spec(), unresolved)): Shape =>
    shape.element && shape.kind !== 'record' ? innermost(shape.element) : shape;
  const options = {
    keepDiscriminatorProperty: true,
    // Lazy, because the classes may not exist yet.
    get discriminator(): TypeOptions['discriminator'] {
      const { union } = innermost();
      if (!union) return undefined;
      const subTypes = Object.entries(union.members).flatMap(([name, value]) =>
        tagsFor(union, name).map((tag) => ({ name: tag, value })),
      );
      return { property: union.tag, subTypes } as TypeOptions['discriminator'];
    },
  };
  ownOptions.add(options);
  // Primitives are left out: class-transformer would turn any value into one.
  const resolve = (): unknown => {
    const shape = innermost();
    const [only, other] = new Set(shape.composite?.form === 'anyOf' ? classesWithin(shape) : []);
    return shape.kind === 'date' ? Date : (shape.type ?? (other ? undefined : only));
  };
  Type(resolve as () => Class, options)(type.prototype, property);
}

export function registerStockTransform(
  type: Class,
  property: string,
  transform: (sent: unknown) => unknown,
): void {
  const options = { toClassOnly: true };
  ownOptions.add(options);
  Transform(({ value }) => transform(value), options)(type.prototype, property);
}

function unresolved(): never {
  throw new TypeError('The type given to @Valid or @Typed is undefined. Check the imports.');
}

/** Makes stock class-validator skip its own rules too, for a value that `@Optional` or `@Nullable` allows. */
export function registerStockPresence(type: Class, property: string): void {
  registerCondition(type, property, (object, value) => {
    const { declarations = [] } =
      modelOf(object.constructor).properties.find(({ name }) => name === property) ?? {};
    const isDemandedInGroup = declarations.some((each) => isDemand(each) && !appliesByDefault(each));
    return verdictOnMissing(declarations, value) !== true || isDemandedInGroup;
  });
}

function registerCondition(
  type: Class,
  property: string,
  condition: (object: object, value: unknown) => boolean,
): void {
  const entry: Partial<Metadata> = { target: type, propertyName: property, always: true };
  store.addValidationMetadata({
    ...entry,
    type: 'conditionalValidation',
    constraints: asConstraints(Object.assign(condition, { within: [] })),
  } as Metadata);
}

export function registerStockCascade(type: Class, property: string): void {
  const entry: Partial<Metadata> = { target: type, propertyName: property, always: true };
  const [marker] = asConstraints({ within: [] });
  store.addValidationMetadata({
    ...entry,
    type: 'nestedValidation',
    constraints: [marker],
    message: '$property must be an object',
  } as Metadata);

  // Stock nesting refuses null. Skip the property then, unless another rule checks null.
  const checksNull = (object: object): boolean =>
    declarationsOf(object.constructor)
      .get(property)
      ?.some(
        ({ rule, within, allows, hasStrictType }) =>
          (rule?.missing ?? allows ?? hasStrictType) && within.length === 0,
      ) ?? false;
  registerCondition(type, property, (object, value) => value !== null || checksNull(object));
}
