/** What any web framework needs to answer a bad request. It imports no framework. */
import { refuseUnknownOptions } from '../support/option-names.js';
import { hasMessagesFor } from '../report/messages.js';
import type { Violation } from '../report/violation.js';

/** One violation, as a client sees it. */
export interface ProblemError {
  /** A JSON pointer in URI fragment form: `#/items/1/quantity`. */
  readonly pointer: string;
  readonly detail: string;
  readonly constraint: string;
  /** The part of the request that the pointer is about, if the caller has said. */
  readonly in?: string;
}

/** An RFC 9457 document, to be sent as `application/problem+json`. */
export interface ProblemDetails {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly errors: readonly ProblemError[];
}

/** The options of {@link problemDetails}. */
export interface ProblemOptions {
  /** Default: 400. */
  readonly status?: 400 | 422 | undefined;
  /** Such as `body` or `query`. */
  readonly in?: string | undefined;
}

const TITLES = { 400: 'Bad Request', 422: 'Unprocessable Content' };
const MOST_LANGUAGES = 32;

/**
 * Describes violations as RFC 9457 problem details. The refused values are left out.
 *
 * @example
 * ```ts
 * const result = tryParse(Order, body, { locale: localeFor(headers.get('accept-language')) });
 * if (!result.ok) return Response.json(problemDetails(result.violations), { status: 400 });
 * ```
 */
export function problemDetails(
  violations: readonly Violation[],
  options: ProblemOptions = {},
): ProblemDetails {
  refuseUnknownOptions('problemDetails', options, ['status', 'in']);
  const { status = 400, in: part } = options;
  const errors = violations.map(({ segments, message, constraint }) => ({
    pointer: `#${segments.map(pointerStep).join('')}`,
    detail: message,
    constraint,
    ...(part !== undefined && { in: part }),
  }));
  return { type: 'about:blank', title: TITLES[status], status, errors };
}

function pointerStep(segment: string | number): string {
  const escaped = String(segment).replaceAll('~', '~0').replaceAll('/', '~1');
  // Half a surrogate pair has no encoding.
  return `/${encodeURIComponent(escaped.replace(/\p{Surrogate}/gu, '\ufffd'))}`;
}

/**
 * The language of an `Accept-Language` header that the client likes best, among those that have
 * messages loaded. Nothing if there is none, so that your default applies.
 *
 * @example
 * ```ts
 * localeFor('da, de-CH;q=0.8, en;q=0.5'); // 'de-CH', once 'builder-for/locales/de' is imported
 * ```
 */
export function localeFor(acceptLanguage: string | null | undefined): string | undefined {
  const wishes = (acceptLanguage ?? '').split(',', MOST_LANGUAGES).flatMap((wish) => {
    const [, tag, quality = '1'] =
      /^([a-z]{1,8}(?:-[a-z\d]{1,8}){0,3})(?:-[a-z\d]{1,8})*\s*(?:;\s*q=([\d.]+))?$/i.exec(wish.trim()) ?? [];
    // An extension, as in `de-DE-u-co-phonebk`, begins with a single letter, and chooses no language.
    return tag !== undefined && Number(quality) > 0
      ? [{ tag: tag.replace(/-[a-z\d](?:-.*)?$/i, ''), quality: Number(quality) }]
      : [];
  });
  return wishes.sort((a, b) => b.quality - a.quality).find(({ tag }) => hasMessagesFor(tag))?.tag;
}
