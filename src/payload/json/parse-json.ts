import { failure } from '../../rules/rule.js';
import type { TypeSpec, ValueOf } from '../../model/types/type-spec.js';
import { settingsOf } from '../../plan/options.js';
import { parseSettingsOf, type ParseOptions } from '../../plan/read-policy.js';
import { subjectOf } from '../../plan/root-plan.js';
import { InvalidValue } from '../../report/invalid.js';
import { valueOrThrow } from '../../report/violation-error.js';
import type { Result } from '../../report/violation.js';
import { parseAsync } from '../parse.js';
import { payloadCall, readRoot } from '../read-root.js';
import { tooDeep } from '../read/too-deep.js';
import { decode } from './decode.js';
import { isDeeperThan, syntaxFault } from './json-syntax.js';

/** JSON as text, or as bytes in UTF-8 or UTF-16. */
export type JsonSource = string | ArrayBufferView | ArrayBuffer;

const SYNC = payloadCall('Use parseJsonAsync()');

/**
 * `parse` for JSON as it arrives: text, or bytes in UTF-8 or UTF-16, with or without a byte-order
 * mark. Broken JSON gives one violation that names the place and does not quote the payload.
 *
 * @example
 * ```ts
 * const settings = parseJson(Settings, readFileSync('settings.json'));
 * ```
 */
export function parseJson<const Spec extends TypeSpec>(
  type: Spec,
  json: JsonSource,
  options?: ParseOptions,
): ValueOf<Spec> {
  return valueOrThrow(
    readRoot(type, jsonIn(json, options), parseSettingsOf(options), SYNC) as Result<ValueOf<Spec>>,
    subjectOf(type),
  );
}

/**
 * {@link parseJson} for a class that has async constraints.
 *
 * @example
 * ```ts
 * const signUp = await parseJsonAsync(SignUp, await request.arrayBuffer(), { context });
 * ```
 */
export async function parseJsonAsync<const Spec extends TypeSpec>(
  type: Spec,
  json: JsonSource,
  options?: ParseOptions,
): Promise<ValueOf<Spec>> {
  return parseAsync(type, jsonIn(json, options), options);
}

/** The value that the JSON spells, or an invalid stand-in. */
export function jsonIn(json: JsonSource, options: ParseOptions | undefined): unknown {
  const { bytes, depth } = settingsOf(options).limits;
  const source = typeof json === 'string' ? json : bytesOf(json);
  if (isLargerThan(source, bytes))
    return new InvalidValue(undefined, failure('Limit', { limit: 'bytes', max: bytes }, 'Limit.bytes'));
  const decoded = typeof source === 'string' ? source : decode(source);
  if (decoded instanceof InvalidValue) return decoded;

  const text = decoded.startsWith('\ufeff') ? decoded.slice(1) : decoded;
  if (isDeeperThan(text, depth)) return tooDeep(depth);
  try {
    return JSON.parse(text);
  } catch {
    return new InvalidValue(undefined, syntaxFault(text));
  }
}

function bytesOf(json: unknown): Uint8Array {
  if (ArrayBuffer.isView(json)) return new Uint8Array(json.buffer, json.byteOffset, json.byteLength);
  if (Object.prototype.toString.call(json) === '[object ArrayBuffer]')
    return new Uint8Array(json as ArrayBuffer);
  throw new TypeError('parseJson takes text or bytes. For a value that is parsed already, use parse.');
}

/** Text is measured as UTF-8, in which a code unit takes one to three bytes. */
function isLargerThan(source: string | Uint8Array, limit: number): boolean {
  if (source.length > limit) return true;
  return (
    typeof source === 'string' && source.length * 3 > limit && new TextEncoder().encode(source).length > limit
  );
}
