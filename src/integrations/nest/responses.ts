/** How each route of an application answers. */
import type { ExecutionContext, HttpServer } from '@nestjs/common';
import { isMissing, isObject } from '../../model/types/kinds.js';
import type { Shape } from '../../model/types/shape.js';
import { shapeToWrite } from '../../payload/write/cast.js';
import type { ParseSettings } from '../../plan/read-policy.js';
import type { Class } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { memoized } from '../../support/memoized.js';
import { ResponseWriter } from './response-writer.js';
import { answersByResult, type Handler, isRoute, rendersView, returnTypeOf } from './routes.js';
import { isTypedBySerializer, type Serializing, type SerializingOf } from './serializer-options.js';

interface Answer {
  /** Nothing if the result goes to a view, or is left to a serializer. */
  readonly writer: ResponseWriter | undefined;
  readonly shape: Shape | undefined;
  readonly serializing: Serializing;
}

export class Responses {
  /** The responses whose body is JSON although it is no object. */
  readonly #scalar = new WeakSet<object>();
  readonly #answerOf: (owner: Class) => (method: object) => Answer;

  constructor(settings: ParseSettings, serializingOf: SerializingOf) {
    // Routes that share a writer share its policy, by which plans are found fastest.
    const writers = new Map<string, ResponseWriter>();
    const writerFor = (serializing: Serializing): ResponseWriter => {
      const key = JSON.stringify({
        ...serializing,
        options: { ...serializing.options, transformerPackage: undefined },
      });
      if (!writers.has(key)) writers.set(key, new ResponseWriter(settings, serializing));
      return writers.get(key) as ResponseWriter;
    };
    this.#answerOf = memoized((owner: Class) =>
      memoized((method: object): Answer => {
        const [type, serializing] = [returnTypeOf(method), serializingOf(owner, method)];
        const isLeft = rendersView(method) || isTypedBySerializer(serializing);
        return {
          writer: isLeft ? undefined : writerFor(serializing),
          shape: type && shapeToWrite(type),
          serializing,
        };
      }),
    );
  }

  write(result: unknown, context: ExecutionContext): unknown {
    // A resolver's fields are resolved on the instance.
    if (context.getType() !== 'http') return result;
    const { writer, shape } = this.#answerOf(context.getClass())(context.getHandler());
    if (isMissing(result) && shape && !(shape.nullable ?? shape.open)) {
      const problem = `it has returned ${String(result)}, which its @Returns does not allow. Throw a NotFoundException, or use @Returns(nullable(…)).`;
      throw definitionError(context.getClass(), context.getHandler().name, problem);
    }
    const written = writer ? writer.write(result, shape) : result;
    if (!isObject(written) && (shape || isObject(result))) this.#scalar.add(context.getArgByIndex(1));
    return written;
  }

  /** Throws if the handler's `@Returns` or serializer could not do its work. */
  prepare(handler: Handler): void {
    const { owner, name, method } = handler;
    if (isRoute(handler)) this.#refuseEmptying(handler);
    if (!returnTypeOf(method)) return;
    if (!answersByResult(handler)) {
      const problem =
        '@Returns is for a route whose result Nest sends as JSON. Remove it, or use @Res({ passthrough: true }).';
      throw definitionError(owner, name, problem);
    }
    const { writer, shape, serializing } = this.#answerOf(owner)(method);
    if (isTypedBySerializer(serializing)) {
      const problem =
        "@Returns and its serializer's option 'type' would each convert the result. Remove either.";
      throw definitionError(owner, name, problem);
    }
    writer?.prepare(shape as Shape);
  }

  /** The serializer gets plain data from us, in which nothing is exposed. */
  #refuseEmptying({ owner, name, method }: Handler): void {
    const { writer, serializing } = this.#answerOf(owner)(method);
    if (!writer || !serializing.hasSerializer || serializing.options.strategy !== 'excludeAll') return;
    const problem =
      "its ClassSerializerInterceptor would empty what BuilderForModule has written. Replace strategy: 'excludeAll' with excludeExtraneousValues: true.";
    throw definitionError(owner, name, problem);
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
