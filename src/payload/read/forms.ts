import type { Properties } from '../../model/class.js';
import { kindOf } from '../../model/types/kinds.js';

export function isForm(input: unknown): input is Iterable<[string, unknown]> {
  const tag = (input as Record<symbol, unknown> | null | undefined)?.[Symbol.toStringTag];
  return tag === 'URLSearchParams' || tag === 'FormData';
}

/** A parsed query string or form, in which a parser may have left `tags[]` as a key. */
export function fieldsOfQuery(query: unknown): unknown {
  if (kindOf(query) !== 'record' || !hasBrackets(query as object)) return query;
  const pairs = Object.entries(query as object).flatMap(([key, value]) =>
    [value].flat().map((each): [string, unknown] => [key, each]),
  );
  return fieldsOfForm(pairs);
}

function hasBrackets(query: object): boolean {
  return Object.keys(query).some((key) => key[key.length - 1] === ']');
}

/** A key that is repeated, or ends in `[]`, makes a list. */
export function fieldsOfForm(form: Iterable<[string, unknown]>): Properties {
  const fields = Object.create(null) as Properties;
  for (const [name, value] of form) {
    const key = name.replace(/\[]$/, '');
    const earlier = fields[key];
    if (Array.isArray(earlier)) earlier.push(value);
    else if (earlier !== undefined) fields[key] = [earlier, value];
    else fields[key] = key === name ? value : [value];
  }
  return fields;
}
