/**
 * The compiler emits only `Array` or `Object` for a list, a union or a patch. So a class that stands
 * for the body takes its place among the parameter types, where pipes and Swagger look.
 */
import { Body } from '@nestjs/common';
import type { Class } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import type { TypeSpec } from '../../model/types/type-spec.js';

/** What a handler's argument is read as. */
export interface ArgumentType {
  readonly type: TypeSpec;
  /** It is a merge patch of that class. */
  readonly isPatch?: boolean;
}

/** The name of each class that stands for a body. */
export const STAND_IN = 'TypedBody';

const bodies = new WeakMap<object, ArgumentType>();
/** Those that one of our pipes has seen. */
const checked = new WeakSet<ArgumentType>();

/**
 * `@Body()` for any type that `parse` takes, such as a union or a record. Both of our pipes read
 * it, and `createDocument` describes it.
 *
 * @example
 * ```ts
 * @Post('payments')
 * pay(@BodyOf(unionOf('kind', { card: Card, cash: Cash })) payment: Card | Cash) {}
 * ```
 */
export function BodyOf(type: TypeSpec): ParameterDecorator {
  return bodyDecorator('BodyOf', { type }, Object(type) === type ? undefined : 'a type');
}

/**
 * `@Body()` for a list: short for `@BodyOf([Item])`.
 *
 * @example
 * ```ts
 * @Post('lines')
 * addAll(@ListBody(Line) lines: Line[]) {}
 * ```
 */
export function ListBody(element: TypeSpec): ParameterDecorator {
  const lacking = Object(element) === element ? undefined : "the elements' type";
  return bodyDecorator('ListBody', { type: [element] }, lacking);
}

/**
 * `@Body()` for a JSON Merge Patch, which may name the properties of this class.
 *
 * @example
 * ```ts
 * @Patch(':id')
 * async change(@Param('id') id: number, @PatchBody(Order) patch: PatchOf<Order>) {
 *   return this.orders.save(await patch.applyTo(await this.load(id)));
 * }
 * ```
 */
export function PatchBody(type: Class): ParameterDecorator {
  const isClass = typeof type === 'function' && 'prototype' in type;
  return bodyDecorator('PatchBody', { type, isPatch: true }, isClass ? undefined : 'a class');
}

/** @param lacking What the decorator should have been given, if it was not. */
function bodyDecorator(name: string, body: ArgumentType, lacking: string | undefined): ParameterDecorator {
  return (target, method = '', index) => {
    const fault = (problem: string): Error =>
      definitionError(target.constructor, String(method), `@${name} ${problem}`);
    if (lacking) throw fault(`takes ${lacking}. If it is undefined, check the imports.`);

    class StandIn {}
    Object.defineProperty(StandIn, 'name', { value: STAND_IN });
    bodies.set(StandIn, body);
    const types = [
      ...((Reflect.getOwnMetadata('design:paramtypes', target, method) as unknown[] | undefined) ?? []),
    ];
    types[index] = StandIn;
    Reflect.defineMetadata('design:paramtypes', types, target, method);

    const transform = (value: unknown): unknown => {
      if (checked.has(body)) return value;
      throw fault(
        "needs BuilderForModule, or the ValidationPipe of 'builder-for/nest' or 'builder-for/nest/compat'.",
      );
    };
    Body({ transform })(target, method, index);
  };
}

/** What the class stands for, if it is one of those that these decorators make. */
export function bodyBehind(type: object): ArgumentType | undefined {
  return bodies.get(type);
}

/** For a pipe that is about to read the body. */
export function noteChecked(body: ArgumentType): void {
  checked.add(body);
}
