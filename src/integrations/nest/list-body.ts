/**
 * The compiler emits only `Array` for a list. So a class that stands for the list takes its place
 * among the parameter types, where pipes and Swagger look.
 */
import { Body } from '@nestjs/common';
import { definitionError } from '../../support/definition-error.js';
import type { TypeSpec } from '../../model/types/type-spec.js';

interface List {
  readonly type: readonly [TypeSpec];
  isRead: boolean;
}

const lists = new WeakMap<object, List>();

/**
 * `@Body()` for a list. Both of our pipes read it as `parse([Item], …)` does, and `createDocument`
 * describes it.
 *
 * @example
 * ```ts
 * @Post('lines')
 * addAll(@ListBody(Line) lines: Line[]) {}
 * ```
 */
export function ListBody(element: TypeSpec): ParameterDecorator {
  return (target, method = '', index) => {
    const fault = (problem: string): Error =>
      definitionError(target.constructor, String(method), `@ListBody ${problem}`);
    if (Object(element) !== element)
      throw fault("takes the elements' type. If it is undefined, check the imports.");

    class ListOf {}
    const list: List = { type: [element], isRead: false };
    lists.set(ListOf, list);
    const types = [
      ...((Reflect.getOwnMetadata('design:paramtypes', target, method) as unknown[] | undefined) ?? []),
    ];
    types[index] = ListOf;
    Reflect.defineMetadata('design:paramtypes', types, target, method);

    const transform = (value: unknown): unknown => {
      if (list.isRead) return value;
      throw fault("needs the ValidationPipe of 'builder-for/nest' or 'builder-for/nest/compat'.");
    };
    Body({ transform })(target, method, index);
  };
}

export function isListType(type: object): boolean {
  return lists.has(type);
}

/** For a pipe that is about to read the list. */
export function listTypeOf(type: object): TypeSpec | undefined {
  const list = lists.get(type);
  if (list) list.isRead = true;
  return list?.type;
}

export function describedList(type: object): TypeSpec | undefined {
  return lists.get(type)?.type;
}
