import {
  CONSTRUCTOR,
  editSettings,
  editSignature,
  registerFactory,
  signatureKey,
  type Mapping,
} from '../src/model/class-settings.js';
import type { Class } from '../src/support/class.js';
import { definitionError } from '../src/support/definition-error.js';
import { unknownOptionFault } from '../src/support/option-names.js';
import { declarationsOf } from '../src/stores/class-declarations.js';
import { retract } from '../src/stores/stock-adapter.js';
import type { ClassConstraint } from './constraint-type.js';
import { classDecorator, declareForParameter } from './decorate.js';

/** The options of `@ConstructorProperties`. */
export interface ConstructionOptions {
  /** The constructor or factory takes one object of named arguments. */
  readonly named?: boolean | undefined;
  /** The name of a static method to call in place of the constructor. */
  readonly factory?: string | undefined;
}

/**
 * Names the property for each of the constructor's parameters, where the class does not show it.
 * Constraints on those parameters then apply to the properties.
 *
 * @example
 * ```ts
 * @ConstructorProperties('value', { factory: 'of' })
 * class Iban {
 *   @NotBlank() readonly value: string;
 *   private constructor(value: string) {
 *     this.value = value;
 *   }
 *   static of(text: string): Iban {
 *     return new Iban(text.replaceAll(' ', ''));
 *   }
 * }
 * ```
 */
export function ConstructorProperties(
  ...args: readonly string[] | readonly [...string[], ConstructionOptions]
): ClassConstraint {
  const last = args.at(-1);
  const options = typeof last === 'object' ? last : undefined;
  const mapping = { ...options, names: [...args].filter((arg) => typeof arg === 'string') };
  return classDecorator((type) => {
    const { names, factory } = mapping;
    const signature = editSignature(type, factory === undefined ? CONSTRUCTOR : signatureKey(factory, true));
    const fault =
      unknownOptionFault(options, ['named', 'factory']) ??
      mappingFault(type, mapping, signature.parameters.length);
    if (fault) throw definitionError(type, '', `@ConstructorProperties ${fault}`);

    signature.isEnforced = true;
    editSettings(type).mapping = mapping;
    if (factory !== undefined) registerFactory(Reflect.get(type, factory) as object, type);
    const declared = declarationsOf(type);
    names.forEach((name, index) => {
      const inferred = signature.properties[index];
      if (inferred === name) return;
      if (inferred !== undefined) retract(type, inferred, index);
      signature.properties[index] = name;
      // A property that is only named here counts as decorated, or its value would be lost.
      const declarations = signature.parameters[index] ?? (declared.has(name) ? [] : [{ within: [] }]);
      declareForParameter(type, name, index, declarations);
    });
  });
}

function mappingFault(
  type: Class,
  { names, named, factory }: Mapping,
  constrained: number,
): string | undefined {
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined) return `names '${repeated}' twice. Name one property for each parameter.`;
  if (named && names.length > 0) return 'takes either names or { named: true }. Remove one.';
  if (constrained > names.length)
    return `must name a property for parameter ${constrained}, which has constraints.`;
  const isMissing = factory !== undefined && typeof Reflect.get(type, factory) !== 'function';
  return isMissing ? `names the factory '${factory}'. Add a static method of that name.` : undefined;
}
