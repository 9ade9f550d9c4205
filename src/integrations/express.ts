import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express';
import { putOwn, type Class } from '../support/class.js';
import type { TypeSpec, ValueOf } from '../model/types/type-spec.js';
import { failure } from '../rules/rule.js';
import { jsonIn } from '../payload/json/parse-json.js';
import { tryParse } from '../payload/parse.js';
import { readPatch, type Patch } from '../payload/patch/parse-patch.js';
import { AWAITING, readRoot } from '../payload/read-root.js';
import { asFormIfNested } from '../payload/read/forms.js';
import { parseSettingsOf, type ParseOptions } from '../plan/read-policy.js';
import { InvalidValue } from '../report/invalid.js';
import { translated } from '../report/translate.js';
import { ConstraintViolationError } from '../report/violation-error.js';
import type { Result, Violation } from '../report/violation.js';
import { localeFor, problemDetails, type ProblemDetails } from './http.js';

/** The type of each part of a request. */
export interface RequestTypes {
  readonly params?: Class;
  readonly query?: Class;
  readonly body?: TypeSpec;
  /** In place of `body`: reads it as `parsePatch` does. */
  readonly patch?: Class;
}

/** Middleware that tells the handlers after it what the request holds. */
export type ParsingHandler<Types> = RequestHandler<
  Types extends { params: infer Spec } ? ValueOf<Spec> : Record<string, string>,
  unknown,
  Types extends { body: infer Spec }
    ? ValueOf<Spec>
    : Types extends { patch: infer Spec }
      ? Patch<ValueOf<Spec>>
      : unknown,
  Types extends { query: infer Spec } ? ValueOf<Spec> : Request['query']
>;

type Part = 'params' | 'query' | 'body';

/**
 * Replaces `request.params`, `request.query` and `request.body` by valid instances, or answers 400
 * with problem details in the client's language. Params, queries and forms are coerced.
 *
 * @param options Those of `parse`, or a function that gives them for a request.
 * @example
 * ```ts
 * app.post('/orders', express.json(), parseRequest({ body: Order }), (request, response) => {
 *   response.json(toPlain(request.body));
 * });
 * ```
 */
export function parseRequest<const Types extends RequestTypes>(
  types: Types,
  options?: ParseOptions | ((request: Request) => ParseOptions),
): ParsingHandler<Types> {
  const parts = (['params', 'query', 'body', 'patch'] as const).filter((name) => name in types);
  if (parts.length !== Object.keys(types).length || (types.body && types.patch)) {
    throw new TypeError("parseRequest takes 'params', 'query', and either 'body' or 'patch'.");
  }

  /** Whether the request is valid, and has not been answered. */
  const admit = async (request: Request, response: Response<unknown>): Promise<boolean> => {
    const given = typeof options === 'function' ? options(request) : options;
    const locale = localeFor(request.headers['accept-language']) ?? given?.locale ?? 'en';
    const values = new Map<Part, unknown>();
    const problems: ProblemDetails[] = [];
    for (const name of parts) {
      const part = name === 'patch' ? 'body' : name;
      const result = await readPart(request, part, types[name] as TypeSpec, name === 'patch', {
        ...given,
        locale,
      });
      if (result.ok) values.set(part, result.value);
      else problems.push(problemDetails(result.violations, { in: part }));
    }
    if (problems[0]) {
      send(response, { ...problems[0], errors: problems.flatMap(({ errors }) => errors) }, locale);
      return false;
    }
    // Express 5 has only a getter for `query`.
    for (const [part, value] of values) putOwn(request, part, value);
    return true;
  };
  // Express 4 does not look at a handler's promise.
  const handler: RequestHandler = (request, response, next) => {
    admit(request, response).then((isValid) => {
      if (isValid) next();
    }, next);
  };
  return handler as never;
}

async function readPart(
  request: Request,
  part: Part,
  type: TypeSpec,
  isPatch: boolean,
  options: ParseOptions,
): Promise<Result<unknown>> {
  const isText = part !== 'body' || Boolean(request.is(['urlencoded', 'multipart']));
  // A route's parameters are not named by the client.
  const full = {
    ...options,
    coerce: isText || options.coerce,
    ...(part === 'params' && { unknown: 'strip' as const, naming: undefined }),
  };
  const sent: unknown = request[part];
  const input = ArrayBuffer.isView(sent) ? jsonIn(sent, full) : isText ? asFormIfNested(sent) : sent;
  return isPatch
    ? readPatch(type as Class, input, full, AWAITING)
    : readRoot(type, input, parseSettingsOf(full), AWAITING);
}

/**
 * Error middleware that answers with problem details: 422 for a `ConstraintViolationError` that a
 * handler has thrown, and 400 for a body that `express.json()` could not read. Both are in the
 * client's language.
 *
 * @example
 * ```ts
 * app.use(problemHandler());
 * ```
 */
export function problemHandler(): ErrorRequestHandler<Record<string, string>, unknown, unknown> {
  return (error: unknown, request, response, next) => {
    const locale = localeFor(request.headers['accept-language']);
    const problem = response.headersSent ? undefined : problemOf(error, locale);
    if (problem) send(response, problem, locale);
    else next(error);
  };
}

function problemOf(error: unknown, locale: string | undefined): ProblemDetails | undefined {
  if (error instanceof ConstraintViolationError)
    return problemDetails(translated(error.violations, locale), { status: 422 });
  if ((error as { type?: unknown } | null)?.type !== 'entity.parse.failed') return undefined;
  // The parser's own message quotes the body.
  const unread = new InvalidValue(undefined, failure('Json'));
  const { violations } = tryParse(Object, unread, { locale }) as { violations: Violation[] };
  return problemDetails(violations, { in: 'body' });
}

function send(response: Response<unknown>, problem: ProblemDetails, locale: string | undefined): void {
  if (locale !== undefined) response.set('Content-Language', locale);
  response.vary('Accept-Language').status(problem.status).type('application/problem+json').json(problem);
}
