/** Writes a type as a value, such as `mapOf([Item])`. */
import type { Names } from './names.js';
import { isScalar, type Outline } from './outline.js';

type Spelling = Pick<Names, 'ours' | 'ofClass' | 'ofGlobal'>;

/** For a message, which needs no imports. */
export function plainly(names: Names): Spelling {
  return { ours: (name) => name, ofClass: ({ name }) => name, ofGlobal: (name) => names.ofGlobal(name) };
}

export function specText(outline: Outline, names: Spelling): string | undefined {
  const text = presentText(outline, names);
  return text && outline.nullable ? `${names.ours('nullable')}(${text})` : text;
}

function presentText(outline: Outline, names: Spelling): string | undefined {
  const { kind, symbol, parts = [] } = outline;
  const written = kind === 'mapOf' && parts[1]?.kind === 'String' ? parts.slice(0, 1) : parts;
  const texts = written.map((part) => specText(part, names));
  if (kind === 'opaque' || texts.includes(undefined)) return undefined;
  if (kind === 'classes') return texts.join(' | ');
  if (kind === 'array') return `[${texts.join()}]`;
  if (texts.length > 0) return `${names.ours(kind)}(${texts.join(', ')})`;
  return symbol && !isScalar(outline) ? names.ofClass(symbol) : names.ofGlobal(kind);
}
