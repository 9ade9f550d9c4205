/** Turns bytes into text, as editors and shells save it. */
import { failure } from '../../rules/rule.js';
import { InvalidValue } from '../../report/invalid.js';
import { placeOf } from './json-syntax.js';

type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

export function decode(bytes: Uint8Array): string | InvalidValue {
  const encoding = encodingOf(bytes);
  if (encoding === 'UTF-32')
    return new InvalidValue(undefined, failure('Encoding', { encoding }, 'Encoding.unsupported'));
  const text = tryDecoding(bytes, encoding, false);
  if (text !== undefined) return text;

  const before = longestValidStart(bytes, encoding);
  const offset = encoding === 'UTF-8' ? new TextEncoder().encode(before).length : before.length * 2;
  const { line } = placeOf(before, before.length);
  return new InvalidValue(undefined, failure('Encoding', { encoding, offset, line }));
}

/** JSON starts with an ASCII character, so without a byte-order mark its zero bytes tell. */
function encodingOf([first, second, third, fourth]: Uint8Array): Encoding | 'UTF-32' {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'UTF-32';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'UTF-16BE';
  return (first === 0xff && second === 0xfe) || second === 0 ? 'UTF-16LE' : 'UTF-8';
}

/** A byte-order mark is kept, so that offsets count it. */
function tryDecoding(bytes: Uint8Array, encoding: Encoding, stream: boolean): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  try {
    return decoder.decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

/** The decoder does not say where it failed, so the place is found by halving. */
function longestValidStart(bytes: Uint8Array, encoding: Encoding): string {
  let [valid, invalid] = [0, bytes.length + 1];
  while (invalid - valid > 1) {
    const middle = Math.floor((valid + invalid) / 2);
    if (tryDecoding(bytes.subarray(0, middle), encoding, true) === undefined) invalid = middle;
    else valid = middle;
  }
  return tryDecoding(bytes.subarray(0, valid), encoding, true) ?? '';
}
