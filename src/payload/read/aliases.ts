/** Reads a value that is sent under another spelling of its key, such as `line_1` for `line1`. */
import { putOwn, type Properties } from '../../support/class.js';
import { failure } from '../../rules/rule.js';
import { kindOf } from '../../model/types/kinds.js';
import { classesIn } from '../../model/types/shape.js';
import type { ReadPlan, ValueRead } from '../../plan/read-plan.js';
import { InvalidValue } from '../../report/invalid.js';

const AT_ODDS = failure('Form', {}, 'Form.key');

/** The different values that the input has under these keys. */
export function valuesUnder(input: Properties, keys: readonly string[]): unknown[] {
  const values = keys.map((key) => (Object.hasOwn(input, key) ? input[key] : undefined));
  return [...new Set(values)].filter((value) => value !== undefined);
}

/**
 * The input with each value under its property's own key, or itself if it has no alias. Spellings
 * that disagree leave that key empty, which is how `clashOf` knows them.
 *
 *     { line_1: 'a' }               { line_1: 'a', line1: 'a' }
 *     { line_1: 'a', line1: 'b' }   { line_1: 'a', line1: undefined }
 */
export function respelt({ aliases }: ReadPlan, input: Properties): Properties {
  if (!aliases) return input;
  let copy: Properties | undefined;
  for (const [key, others] of aliases) {
    if (!others.some((alias) => Object.hasOwn(input, alias))) continue;
    const values = valuesUnder(input, [key, ...others]);
    copy ??= Object.assign(Object.create(null) as Properties, input);
    putOwn(copy, key, values.length === 1 ? values[0] : undefined);
  }
  return copy ?? input;
}

/** For a key that is empty after `respelt`: the violation, if that is because its spellings disagree. */
export function clashOf(input: Properties, aliases: readonly string[]): InvalidValue | undefined {
  const [sent] = valuesUnder(input, aliases);
  return sent === undefined ? undefined : new InvalidValue(sent, AT_ODDS);
}

/** The same for a union's tag, which is read before anything is respelt. */
export function clashOfTag({ aliases }: ReadPlan, input: Properties, key: string): InvalidValue | undefined {
  const others = aliases?.get(key);
  const [, second] = others ? valuesUnder(input, [key, ...others]) : [];
  return second === undefined ? undefined : new InvalidValue(second, AT_ODDS, false, key);
}

/** A patch finds a list's child by its key before it reads the element, so that key is respelt first. */
export function withUsualKey({ shape, planOf }: ValueRead, key: string, element: unknown): unknown {
  if (kindOf(element) !== 'record') return element;
  const fields = classesIn(shape).flatMap((type) => planOf(type).fields);
  const aliases = fields.find((field) => field.key === key)?.aliases ?? [];
  const sent = element as Properties;
  if (!aliases.some((alias) => Object.hasOwn(sent, alias))) return sent;
  const [value, second] = valuesUnder(sent, [key, ...aliases]);
  if (second !== undefined) return new InvalidValue(second, AT_ODDS, false, key);
  const others = Object.entries(sent).filter(([each]) => !aliases.includes(each));
  return Object.fromEntries([...others, [key, value]]);
}
