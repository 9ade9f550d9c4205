/**
 * The module works right around the handler, inside all other interceptors: pipes then see what
 * those have added to the request, such as files, and they see the response as it will be sent.
 * A global interceptor is not that far in on a route that has its own, so there it leaves the work
 * to a second one.
 */
import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { catchError, map, type Observable } from 'rxjs';
import { ConstraintViolationError } from '../../report/violation-error.js';
import { definitionError } from '../../support/definition-error.js';
import { duringRequest, type RequestState } from './request-state.js';
import { type Handler, returnTypeOf } from './routes.js';
import { Slot } from './slot.js';

const INTERCEPTORS = '__interceptors__';

/** What the module does for one call of a handler. */
export interface Steps {
  stateFor(context: ExecutionContext): RequestState | undefined;
  write(result: unknown, context: ExecutionContext): unknown;
  exceptionFor(error: ConstraintViolationError, context: ExecutionContext): unknown;
}

const STEPS = new Slot<Steps | undefined>();
const withInner = new WeakMap<object, boolean>();

export function globalInterceptor(steps: Steps): NestInterceptor {
  return {
    intercept(context, next) {
      if (!['http', 'graphql'].includes(context.getType())) return next.handle();
      if (!hasInner(context.getHandler())) return aroundHandler(steps, context, next);
      STEPS.set(context, steps);
      return next.handle().pipe(catchError((error) => rethrow(error, steps, context)));
    },
  };
}

/** It is stored on the class, which applications may share, so it does nothing by itself. */
const INNER: NestInterceptor = {
  intercept(context, next) {
    const steps = STEPS.get(context);
    if (steps) return aroundHandler(steps, context, next);
    const method = context.getHandler();
    if (!returnTypeOf(method)) return next.handle();
    throw definitionError(
      context.getClass(),
      method.name,
      '@Returns needs BuilderForModule.forRoot() among the imports.',
    );
  },
};

export function putInnermost(method: object): void {
  const others = interceptorsOf(method).filter((each) => each !== INNER);
  Reflect.defineMetadata(INTERCEPTORS, [...others, INNER], method);
  withInner.delete(method);
}

export function hasOwnInterceptors({ owner, method }: Handler): boolean {
  return interceptorsOf(owner).length + interceptorsOf(method).length > 0;
}

function hasInner(method: object): boolean {
  if (!withInner.has(method)) withInner.set(method, interceptorsOf(method).includes(INNER));
  return withInner.get(method) === true;
}

export function interceptorsOf(target: object): unknown[] {
  return (Reflect.getMetadata(INTERCEPTORS, target) ?? []) as unknown[];
}

function aroundHandler(steps: Steps, context: ExecutionContext, next: CallHandler): Observable<unknown> {
  const state = steps.stateFor(context);
  // Nest runs the pipes and the handler in the async context in which `handle` was called.
  const results = state ? duringRequest(state, () => next.handle()) : next.handle();
  return results.pipe(
    catchError((error) => rethrow(error, steps, context)),
    map((result) => steps.write(result, context)),
  );
}

function rethrow(error: unknown, steps: Steps, context: ExecutionContext): never {
  throw error instanceof ConstraintViolationError ? steps.exceptionFor(error, context) : error;
}
