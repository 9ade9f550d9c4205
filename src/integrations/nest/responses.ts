/** How each route of an application answers. */
import type { ExecutionContext, HttpServer } from '@nestjs/common';
import { isObject } from '../../model/types/kinds.js';
import type { Shape } from '../../model/types/shape.js';
import { shapeToWrite } from '../../payload/write/cast.js';
import type { ParseSettings } from '../../plan/read-policy.js';
import type { Class } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { memoized } from '../../support/memoized.js';
import { ResponseWriter } from './response-writer.js';
import { answersByResult, type Handler, rendersView, returnTypeOf, serializedGroupsOf } from './routes.js';

interface Answer {
  /** Nothing if the result goes to a view. */
  readonly writer: ResponseWriter | undefined;
  readonly shape: Shape | undefined;
}

export class Responses {
  /** The responses whose body is JSON although it is no object. */
  readonly #scalar = new WeakSet<object>();
  readonly #answerOf: (owner: Class) => (method: object) => Answer;

  constructor(settings: ParseSettings) {
    const usual = new ResponseWriter(settings);
    this.#answerOf = memoized((owner: Class) =>
      memoized((method: object): Answer => {
        const [type, groups] = [returnTypeOf(method), serializedGroupsOf(owner, method)];
        const writer = groups ? new ResponseWriter(settings, groups) : usual;
        return { writer: rendersView(method) ? undefined : writer, shape: type && shapeToWrite(type) };
      }),
    );
  }

  write(result: unknown, context: ExecutionContext): unknown {
    // A resolver's fields are resolved on the instance.
    if (context.getType() !== 'http') return result;
    const { writer, shape } = this.#answerOf(context.getClass())(context.getHandler());
    const written = writer ? writer.write(result, shape) : result;
    if (!isObject(written) && (shape || isObject(result))) this.#scalar.add(context.getArgByIndex(1));
    return written;
  }

  /** Throws if the handler's `@Returns` could not do its work. */
  prepare(handler: Handler): void {
    const { owner, name, method } = handler;
    if (!returnTypeOf(method)) return;
    if (!answersByResult(handler)) {
      const problem =
        '@Returns is for a route whose result Nest sends as JSON. Remove it, or use @Res({ passthrough: true }).';
      throw definitionError(owner, name, problem);
    }
    const { writer, shape } = this.#answerOf(owner)(method);
    writer?.prepare(shape as Shape);
  }

  /**
   * Nest sends text as HTML, and null as nothing. That is mended only as the reply leaves, since an
   * interceptor may yet put the value in an envelope.
   */
  sendScalarsAsJson(adapter: HttpServer): void {
    const reply = adapter.reply.bind(adapter);
    adapter.reply = (response: object, body: unknown, status?: number): unknown => {
      const isScalar = !isObject(body) && this.#scalar.has(response);
      return reply(response, isScalar ? { toJSON: () => body ?? null } : body, status);
    };
  }
}
