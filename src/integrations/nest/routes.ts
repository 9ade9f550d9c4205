/** Reads what Nest's decorators store about handlers. */
import type { ArgumentMetadata } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { TypeSpec } from '../../model/types/type-spec.js';
import { emittedParameterType } from '../../stores/emitted-types.js';
import { type Class, membersOf } from '../../support/class.js';

export const RETURNS = 'builder-for/returns';

/** A method of a controller, a resolver or a gateway. */
export interface Handler {
  readonly owner: Class;
  readonly name: string;
  readonly method: object;
}

export interface Argument extends ArgumentMetadata {
  readonly hasPipes: boolean;
}

interface StoredArgument {
  readonly index: number;
  readonly data?: string;
  readonly pipes?: readonly unknown[];
}

/** Nest's numbers for them. GraphQL's arguments and a message's payload count as a body. */
const PLACES: Readonly<Record<string, ArgumentMetadata['type']>> = { 3: 'body', 4: 'query', 5: 'param' };
const RESPONSE = '1';

export function handlersIn(modules: ModulesContainer): Handler[] {
  const wrappers = [...modules.values()].flatMap(({ controllers, providers }) => [
    ...controllers.values(),
    ...providers.values(),
  ]);
  const owners = new Set(
    wrappers.flatMap(({ metatype }) => (metatype?.prototype ? [metatype as Class] : [])),
  );
  return [...owners].flatMap((owner) =>
    membersOf(owner).flatMap(([name, { value }]) =>
      typeof value === 'function' ? [{ owner, name, method: value }] : [],
    ),
  );
}

export function isRoute({ method }: Handler): boolean {
  return Reflect.hasMetadata('path', method);
}

export function isResolver({ method }: Handler): boolean {
  return ['graphql:resolver_type', 'graphql:resolve_property'].some((key) =>
    Reflect.hasMetadata(key, method),
  );
}

export function argumentsOf(handler: Handler): Argument[] {
  const { owner, name, method } = handler;
  const hasPipes = [owner, method].some((target) => Reflect.hasMetadata('__pipes__', target));
  return storedArgumentsOf(handler).flatMap(([place, { index, data, pipes = [] }]) => {
    const type = PLACES[place];
    const metatype = emittedParameterType(owner.prototype, index, name) as ArgumentMetadata['metatype'];
    return type ? [{ type, metatype, data, hasPipes: hasPipes || pipes.length > 0 }] : [];
  });
}

/** Whether Nest sends the handler's result as its one JSON answer. */
export function answersByResult(handler: Handler): boolean {
  const { owner, name, method } = handler;
  const takesResponse = storedArgumentsOf(handler).some(([place]) => place === RESPONSE);
  return (
    isRoute(handler) &&
    !(takesResponse && !Reflect.getMetadata('__responsePassthrough__', owner, name)) &&
    !rendersView(method) &&
    !['__sse__', '__redirect__'].some((key) => Reflect.hasMetadata(key, method))
  );
}

export function rendersView(method: object): boolean {
  return Reflect.hasMetadata('__renderTemplate__', method);
}

export function returnTypeOf(method: object): TypeSpec | undefined {
  return Reflect.getMetadata(RETURNS, method) as TypeSpec | undefined;
}

function storedArgumentsOf({ owner, name }: Handler): [place: string, argument: StoredArgument][] {
  const stored = (Reflect.getMetadata('__routeArguments__', owner, name) ?? {}) as Record<
    string,
    StoredArgument
  >;
  return Object.entries(stored).map(([key, argument]) => [key.split(':')[0] as string, argument]);
}
