/** Reads a value that a driver has loaded as its property's type. What cannot be read is left as it is. */
import type { Class, Properties } from '../../support/class.js';
import { collectionOf, entriesOf, isCollection, isMissing, kindOf } from '../../model/types/kinds.js';
import { type Composite, fits, memberOf, type Shape } from '../../model/types/shape.js';
import { storedModelOf } from './stored-model.js';

/** A `column` may give text for a number, or 1 for true. `json` keeps those, and has text for dates. */
export type Storage = 'column' | 'json';

const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/;
const INTEGER = /^-?\d+(?=(?:\.0+)?$)/;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.]+Z)?$/;
const DEEPEST = 64;

/**
 * The value itself is never changed.
 *
 * ```
 * '9.50' for a number                      → 9.5
 * ['1', '2'] for bigint[]                  → [1n, 2n]
 * { at: '2030-01-05T00:00:00.000Z' }       → { at: a Date }, if the class says so
 * ```
 */
export function asDeclared(value: unknown, shape: Shape, storage: Storage, depth = 0): unknown {
  if (isMissing(value) || depth > DEEPEST) return value;
  const read = (part: unknown, of: Shape = {}): unknown => asDeclared(part, of, storage, depth + 1);
  const kind = kindOf(value);
  if (shape.composite) return asComposite(value, shape, shape.composite, read);
  const type = kind === 'record' && classFor(value as Properties, shape);
  if (type) {
    const held = storedModelOf(type).properties.filter(({ name }) => Object.hasOwn(value, name));
    const entries = held.map(({ name, shape: own }) => [name, read((value as Properties)[name], own)]);
    return { ...value, ...Object.fromEntries(entries) } as object;
  }
  if (kind && isCollection(kind)) {
    const isStoredForm = kind === ({ set: 'array', map: 'record' } as Properties)[shape.kind ?? ''];
    // class-transformer's `@Type` names the class of a list's elements too.
    const element = shape.element ?? (kind === 'array' && (shape.type ?? shape.union) ? shape : undefined);
    const entries = Array.from(entriesOf(value), ([key, each]) => [key, read(each, element)] as const);
    return element ? collectionOf(isStoredForm ? (shape.kind ?? kind) : kind, entries) : value;
  }
  return fits(shape, value) ? value : (asScalar(value, shape, storage) ?? value);
}

function classFor(record: Properties, { union, type }: Shape): Class | undefined {
  const member = union ? memberOf(union, record[union.tag]) : type;
  return typeof member === 'function' ? member : undefined;
}

function asComposite(
  value: unknown,
  shape: Shape,
  { form, parts, codec }: Composite,
  read: (part: unknown, of?: Shape) => unknown,
): unknown {
  if (form === 'tuple' && Array.isArray(value)) return value.map((each, at) => read(each, parts[at]));
  if (form === 'anyOf') {
    const asSent = parts.filter((part) => fits(part, value));
    const readings = (asSent.length > 0 ? asSent : parts).map((part) => read(value, part));
    return readings.find((each) => fits(shape, each)) ?? value;
  }
  if (!codec || fits(shape, value)) return value;
  const written = read(value, parts[0]);
  return (fits(parts[0] ?? {}, written) ? codec.read(written) : undefined) ?? value;
}

function asScalar(value: unknown, { kind, accepts }: Shape, storage: Storage): unknown {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  const wants = (each: Shape['kind']): boolean =>
    kind ? kind === each : !!each && !!accepts?.includes(each);
  if (wants('date') && ISO_DATE.test(text)) return new Date(text);
  const [digits] = INTEGER.exec(text) ?? [];
  if (wants('bigint') && digits) return BigInt(digits);
  if (storage === 'json') return undefined;
  if (wants('number') && DECIMAL.test(text)) return Number(text);
  // MySQL gives a `bit` as bytes.
  const flag = value instanceof Uint8Array ? value.join() : text;
  if (wants('boolean') && /^(?:[01]|true|false)$/.test(flag)) return flag === '1' || flag === 'true';
  if (!wants('string')) return undefined;
  return kindOf(value) === 'date' ? (value as Date).toISOString() : text || undefined;
}
