import { failure } from '../model/rule.js';
import type { TypeSpec, ValueOf } from '../model/type-spec.js';
import { Refusal } from '../validation/broken.js';
import { settingsOf } from '../validation/options.js';
import { valueOrThrow } from '../validation/violation-error.js';
import type { Result } from '../validation/violation.js';
import { decode } from './decode.js';
import { isDeeperThan, syntaxFault } from './json-syntax.js';
import { parseAsync } from './parse.js';
import { payloadCall, readRoot } from './read-root.js';
import type { ParseOptions } from './reading.js';
import { subjectOf } from './root.js';
import { tooDeep } from './too-deep.js';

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
    readRoot(type, jsonIn(json, options), options, SYNC) as Result<ValueOf<Spec>>,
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

/** The value that the JSON spells, or a refusal. */
export function jsonIn(json: JsonSource, options: ParseOptions | undefined): unknown {
  const { bytes, depth } = settingsOf(options).limits;
  const source = typeof json === 'string' ? json : bytesOf(json);
  if (isLargerThan(source, bytes))
    return new Refusal(undefined, failure('Limit', { limit: 'bytes', max: bytes }, 'Limit.bytes'));
  const decoded = typeof source === 'string' ? source : decode(source);
  if (decoded instanceof Refusal) return decoded;

  const text = decoded.startsWith('\ufeff') ? decoded.slice(1) : decoded;
  if (isDeeperThan(text, depth)) return tooDeep(depth);
  try {
    return JSON.parse(text);
  } catch {
    return new Refusal(undefined, syntaxFault(text));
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
