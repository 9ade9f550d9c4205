/** Puts declarations on a class, by either decorator protocol. */
import { CONSTRUCTOR, editSignature, signatureKey } from '../src/model/class-settings.js';
import type { Class } from '../src/support/class.js';
import { parameterProperty } from '../src/constructors/properties.js';
import { ConstraintDefinitionError, definitionError } from '../src/support/definition-error.js';
import type { Declaration } from '../src/rules/declaration.js';
import { declareWaiting, whenClassIsKnown } from '../src/stores/standard-decorators.js';
import { declare, refuseFaults } from '../src/stores/stock-adapter.js';
import type { ClassConstraint, Constraint } from './constraint-type.js';

export interface Member {
  readonly name: string | symbol | undefined;
  readonly isStatic: boolean;
  readonly isMethod: boolean;
  readonly isHidden?: boolean;
}

const declarationsByDecorator = new WeakMap<object, readonly Declaration[]>();
let decoratorsMade = 0;

export function decorator<Accepted>(declarations: readonly Declaration[]): Constraint<Accepted> {
  const stamp = decoratorsMade++;
  const decorate = (target: object, key: unknown, detail?: PropertyDescriptor | number): void => {
    onMember(target, key, detail, stamp, (type, member) => {
      if (typeof detail === 'number') declareOnParameter(type, member, detail, declarations);
      else if (member.isMethod) declareOnResult(type, member, declarations);
      else declareOnProperty(type, propertyName(type, member), declarations);
    });
  };
  declarationsByDecorator.set(decorate, declarations);
  return decorate as Constraint<Accepted>;
}

/** What the decorators given to `owner` declare. */
export function declarationsIn(parts: readonly unknown[], owner: string): Declaration[] {
  const fault = `${owner} takes builder-for's constraints, called: NotBlank(), not NotBlank or IsString().`;
  return parts.flatMap((part) => declarationsByDecorator.get(part as object) ?? [{ within: [], fault }]);
}

/** Calls back with the member's class: at once for a legacy decorator, later for a standard one. */
export function onMember(
  target: object,
  key: unknown,
  detail: PropertyDescriptor | number | undefined,
  stamp: number,
  apply: (type: Class, member: Member) => void,
): void {
  refuseOlderProposal(target);
  if (typeof key === 'object') {
    const context = key as ClassMemberDecoratorContext;
    const { name, kind } = context;
    whenClassIsKnown(context, stamp, (type) => {
      apply(type, { name, isStatic: context.static, isMethod: kind === 'method', isHidden: context.private });
    });
    return;
  }
  const isStatic = typeof target === 'function';
  const isMethod = typeof detail === 'object' && typeof detail.value === 'function';
  apply(isStatic ? target : target.constructor, { name: key as Member['name'], isStatic, isMethod });
}

export function classDecorator<T>(apply: (type: Class) => void): ClassConstraint<T> {
  return (target, context) => {
    if (!context) {
      refuseOlderProposal(target);
      apply(target as unknown as Class);
      return;
    }
    context.addInitializer(function () {
      declareWaiting(this);
      apply(this);
    });
  };
}

/** Next.js compiles decorators by a proposal of 2018 unless it is told otherwise. That one passes a description, and no class. */
function refuseOlderProposal(target: object | undefined): void {
  if ((target as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === 'Descriptor')
    throw new ConstraintDefinitionError(
      'Decorators were compiled by an outdated proposal. Set "experimentalDecorators": true in tsconfig.json.',
    );
}

export function declareOnProperty(type: Class, property: string, declarations: readonly Declaration[]): void {
  declare(type, property, declarations);
  for (const { register } of declarations) register?.(type, property);
}

export function declareOnParameter(
  type: Class,
  member: Member,
  index: number,
  declarations: readonly Declaration[],
): void {
  const name = String(member.name ?? CONSTRUCTOR);
  refuseFaults(type, name, declarations);
  if (!member.isStatic && name in (Object.getPrototypeOf(type.prototype) as object)) {
    throw definitionError(
      type,
      name,
      'an override may not constrain its parameters. Move that to the base class.',
    );
  }
  const key = member.name === undefined ? CONSTRUCTOR : signatureKey(name, member.isStatic);
  const { parameters, properties } = editSignature(type, key);
  (parameters[index] ??= []).unshift(...declarations);
  const property = key === CONSTRUCTOR ? (properties[index] ??= parameterProperty(type, index)) : undefined;
  if (property !== undefined) declareForParameter(type, property, index, declarations);
}

export function declareForParameter(
  type: Class,
  property: string,
  parameter: number,
  declarations: readonly Declaration[],
): void {
  declareOnProperty(
    type,
    property,
    declarations.map((declaration) => ({ ...declaration, parameter })),
  );
}

export function declareOnResult(type: Class, member: Member, declarations: readonly Declaration[]): void {
  refuseFaults(type, String(member.name), declarations);
  editSignature(type, signatureKey(String(member.name), member.isStatic)).result.unshift(...declarations);
}

function propertyName(type: Class, { name, isStatic, isHidden }: Member): string {
  if (typeof name === 'string' && !isStatic && !isHidden) return name;
  const problem = 'only a named, non-static member can be constrained. For a #field, constrain a getter.';
  throw definitionError(type, String(name ?? ''), problem);
}
