import type { Properties } from '../../model/class.js';

export function isForm(input: unknown): input is Iterable<[string, unknown]> {
  const tag = (input as Record<symbol, unknown> | null | undefined)?.[Symbol.toStringTag];
  return tag === 'URLSearchParams' || tag === 'FormData';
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
