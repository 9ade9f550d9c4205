const WIDTH = 60;

function enclose(open: string, parts: string[], close: string): string {
  const line = parts.join(', ');
  if (line.length > WIDTH || line.includes('\n'))
    return `${open}\n${parts.join(',\n').replace(/^/gm, '  ')}\n${close}`;
  return close === '}' && line ? `${open} ${line} ${close}` : open + line + close;
}

/** Writes a value with its classes, which JSON would lose: `Order { placed: Date(2024-…) }`. */
export function show(value: unknown, above: readonly unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[Function ${value.name}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (above.includes(value)) return '[Circular]';

  const inner = (child: unknown) => show(child, [...above, value]);
  const name: string = Object.getPrototypeOf(value)?.constructor?.name ?? 'Object';
  if (value instanceof Date) return `Date(${value.toJSON()})`;
  if (value instanceof RegExp || value instanceof URL || value instanceof Error) return `${name}(${value})`;
  if (Array.isArray(value)) return enclose('[', value.map(inner), ']');
  if (value instanceof Set) return enclose('Set {', [...value].map(inner), '}');
  const parts =
    value instanceof Map
      ? [...value].map(([key, child]) => `${inner(key)} => ${inner(child)}`)
      : Object.entries(value).map(([key, child]) => `${key}: ${inner(child)}`);
  return enclose(name === 'Object' ? '{' : `${name} {`, parts, '}');
}
