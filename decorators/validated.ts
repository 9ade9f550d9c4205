import { editSignature, signatureKey } from '../src/model/class-settings.js';
import { classOf, type Class } from '../src/support/class.js';
import { functionSyntaxOf, isNamed, noteWrapper, parameterNames } from '../src/constructors/syntax.js';
import { ConstraintDefinitionError, definitionError } from '../src/support/definition-error.js';
import { unknownOptionFault } from '../src/support/option-names.js';
import { emittedParameterCount } from '../src/stores/emitted-types.js';
import { copyMetadata } from '../src/stores/method-metadata.js';
import { declareWaiting } from '../src/stores/standard-decorators.js';
import { refuseFaults } from '../src/stores/stock-adapter.js';
import { isAsyncFunction } from '../src/model/types/kinds.js';
import { VALIDATION_OPTIONS, type ValidationOptions } from '../src/plan/options.js';
import { guardMethod, type Method, type MethodContract } from '../src/validation/methods.js';
import type { SomeConstraint } from './constraint-type.js';
import { declarationsIn, declareOnParameter, declareOnResult, onMember, type Member } from './decorate.js';
import { declarationOf, type ConstraintOptions } from './define-constraint.js';

/** A rule about several of a method's arguments. */
export interface CrossParameterCheck extends ConstraintOptions {
  /** It is given the method's arguments, and is skipped while one is missing or mistyped. */
  readonly test: (...args: never[]) => boolean | PromiseLike<boolean>;
}

/** The options of `@Validated`: the method's rules, and the options of the calls that check them. */
export interface ValidatedOptions extends ValidationOptions {
  /**
   * A list of constraints for each parameter, in order, or an object whose keys name the parameters.
   * An object that names them all works in minified code too.
   */
  readonly parameters?:
    readonly (readonly SomeConstraint[])[] | Readonly<Record<string, readonly SomeConstraint[]>> | undefined;
  readonly across?: CrossParameterCheck | readonly CrossParameterCheck[] | undefined;
  /** The constraints on what the method returns or resolves to. */
  readonly result?: readonly SomeConstraint[] | undefined;
}

/** A decorator for a method, legacy or standard. */
export interface MethodConstraint {
  <Fn extends (...args: never[]) => unknown>(method: Fn, context: { readonly kind: 'method' }): Fn;
  (target: object, key: string | symbol, descriptor: PropertyDescriptor): void;
}

/**
 * Checks a method's arguments before it runs, and its awaited result after. Constraints stand on
 * the parameters and on the method, or in the options.
 *
 * @example
 * ```ts
 * class Rooms {
 *   @Validated({
 *     parameters: { from: [NotNull()], to: [NotNull()] },
 *     across: { test: (from: Date, to: Date) => from < to, message: 'must end after it starts' },
 *     result: [Positive()],
 *   })
 *   price(from: Date, to: Date): number {
 *     return (to.getTime() - from.getTime()) / 1e6;
 *   }
 * }
 * ```
 */
export function Validated(options: ValidatedOptions = {}): MethodConstraint {
  const decorate = (target: object, key: unknown, descriptor?: PropertyDescriptor): Method | undefined => {
    const method = (descriptor ? descriptor.value : target) as Method;
    if (typeof method !== 'function') {
      throw new ConstraintDefinitionError(`@Validated belongs on a method, which '${String(key)}' is not.`);
    }
    let contract: MethodContract | undefined;
    onMember(target, key, descriptor, 0, (type, member) => {
      contract = declareContract(type, member, method, options);
    });
    const wrapper = wrap(method, () => contract);
    if (!descriptor) return wrapper;
    descriptor.value = wrapper;
    return undefined;
  };
  return decorate;
}

/** The guard is made at the first call, when all of the method's decorators have been applied. */
function wrap(method: Method, contract: () => MethodContract | undefined): Method {
  let guarded: Method | undefined;
  function wrapper(this: unknown, ...args: unknown[]): unknown {
    if (!contract()) declareWaiting(typeof this === 'function' ? this : classOf(Object(this) as object));
    guarded ??= guardMethod(contract() as MethodContract);
    return guarded.apply(this, args);
  }
  copyMetadata(method, wrapper);
  noteWrapper(wrapper, method);
  return Object.defineProperties(wrapper, {
    name: { value: method.name },
    length: { value: method.length },
  });
}

function declareContract(
  type: Class,
  member: Member,
  method: Method,
  options: ValidatedOptions,
): MethodContract {
  const { parameters = [], across: checks = [], result = [], ...callOptions } = options;
  const name = String(member.name);
  const fault = unknownOptionFault(options, ['parameters', 'across', 'result', ...VALIDATION_OPTIONS]);
  if (fault) throw definitionError(type, name, `@Validated ${fault}`);

  const names = Array.isArray(parameters)
    ? undefined
    : inPosition(Object.keys(parameters), type, member, method);
  Object.entries<readonly SomeConstraint[]>(parameters).forEach(([key, parts], position) => {
    const index = names?.indexOf(key) ?? position;
    if (parts.length > 0) declareOnParameter(type, member, index, declarationsIn(parts, '@Validated'));
  });
  declareOnResult(type, member, declarationsIn(result, '@Validated'));
  editSignature(type, signatureKey(name, member.isStatic)).isEnforced = true;

  const across = [checks].flat().map(({ test, ...rest }) =>
    declarationOf<never[]>(
      {
        name: 'Check',
        async: isAsyncFunction(test),
        fault: typeof test !== 'function' && "across parameters needs a 'test' function.",
        validate: (args) => test(...args),
      },
      rest,
    ),
  );
  refuseFaults(type, name, across);
  return { type, name, isStatic: member.isStatic, method, names, across, options: callOptions };
}

/** The keys, each at the position of its parameter. Names may be minified, so a full list goes by its order. */
function inPosition(keys: readonly string[], type: Class, member: Member, method: Method): string[] {
  const name = String(member.name);
  const source = parameterNames(functionSyntaxOf(method));
  const count = emittedParameterCount(member.isStatic ? type : type.prototype, name) ?? source.length;
  const positions = keys.map((key) => source.findIndex((parameter) => isNamed(parameter, key)));
  if (keys.length >= count && positions.every((at, index) => at < 0 || at === index)) return [...keys];
  if (keys.length < count && !positions.includes(-1)) {
    return source.map((parameter, index) => keys[positions.indexOf(index)] ?? parameter);
  }
  const fix = 'Name every parameter, in order, with [] for one that has no constraints.';
  throw definitionError(
    type,
    name,
    `@Validated cannot tell which parameters (${keys.join(', ')}) are. ${fix}`,
  );
}
