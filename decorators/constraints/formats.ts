import { isEmail, isURL, isUUID } from 'class-validator';
import { commonUuid, isCommonEmail, isCommonUrl, type QuickTest } from '../../src/rules/formats.js';
import type { Format } from '../../src/rules/meanings.js';
import type { Constraint, Textual } from '../constraint-type.js';
import { constraint, type BuiltIn, type ConstraintOptions } from '../define-constraint.js';

function format(
  name: BuiltIn<string>['name'],
  meant: Format,
  isCommon: QuickTest,
  test: (text: string) => boolean,
): BuiltIn<string> {
  return {
    name,
    accepts: ['string'],
    validate: (text) => isCommon(text) || (isWellFormed(text) && test(text)),
    isPure: true,
    meanings: [{ is: 'format', name: meant, quickTest: isCommon }],
  };
}

/** The email grammar throws on half a surrogate pair, which no format allows anyway. */
function isWellFormed(text: string): boolean {
  return !/\p{Surrogate}/u.test(text);
}

/**
 * The text must be an email address, by class-validator's grammar.
 *
 * @example
 * ```ts
 * class Customer {
 *   @Email() email?: string;
 * }
 * ```
 */
export function Email(options?: ConstraintOptions): Constraint<string> {
  return constraint(format('Email', 'email', isCommonEmail, isEmail), options);
}

/**
 * The text must be an absolute `http`, `https` or `ftp` URL, by class-validator's grammar.
 *
 * @example
 * ```ts
 * class Customer {
 *   @Url() homepage?: string;
 * }
 * ```
 */
export function Url(options?: ConstraintOptions): Constraint<Textual> {
  const isAbsoluteUrl = (text: string): boolean =>
    isURL(text, { require_protocol: true, require_tld: false });
  return constraint(format('Url', 'uri', isCommonUrl, isAbsoluteUrl) as BuiltIn<Textual>, options);
}

/**
 * The text must be a UUID, by class-validator's grammar.
 *
 * @example
 * ```ts
 * class Customer {
 *   @Uuid() id?: string;
 * }
 * ```
 */
export function Uuid(options?: ConstraintOptions): Constraint<string> {
  return constraint(format('Uuid', 'uuid', commonUuid(), isUUID), options);
}
