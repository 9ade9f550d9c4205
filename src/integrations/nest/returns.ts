import type { TypeSpec } from '../../model/types/type-spec.js';
import { definitionError } from '../../support/definition-error.js';
import { putInnermost } from './interceptor.js';
import { RETURNS } from './routes.js';

/**
 * Cuts a handler's result down to what the type declares, as `toPlain(result, { as })` does, and
 * describes it in `createDocument`. It needs {@link BuilderForModule}.
 *
 * @example
 * ```ts
 * @Get()
 * @Returns([OrderSummary])
 * list() {
 *   return this.orders.find();
 * }
 * ```
 */
export function Returns(type: TypeSpec): MethodDecorator {
  return (target, method, { value: handler }) => {
    if (Object(type) !== type) {
      const problem = '@Returns takes a class, [Class] or the like. If it is undefined, check the imports.';
      throw definitionError(target.constructor, String(method), problem);
    }
    Reflect.defineMetadata(RETURNS, type, handler as object);
    putInnermost(handler as object);
  };
}
