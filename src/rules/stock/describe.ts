import type { Meaning } from '../meanings.js';
import type { Rule } from '../rule.js';
import type { StockDescriptor } from './common.js';

/** The descriptor of this name, unless the message shows that a user's rule has taken the name. */
export function descriptorIn<Descriptor extends StockDescriptor>(
  table: Readonly<Record<string, Descriptor>>,
  name: string,
  messageOf: () => string | undefined,
): Descriptor | undefined {
  const descriptor = Object.hasOwn(table, name) ? table[name] : undefined;
  const message = descriptor && messageOf()?.replace('each value in ', '');
  return message?.replace(/^\$property /, '').startsWith(descriptor?.message ?? '') ? descriptor : undefined;
}

/** What a rule means by its own descriptor, or else by one of this table. */
export function meaningsBy(
  table: Readonly<Record<string, StockDescriptor>>,
  rule: Rule,
): readonly Meaning[] | undefined {
  const { name, meanings, stock, attributes } = rule;
  if (meanings ?? !stock?.defaultMessage) return meanings;
  const [first, second] = attributes.constraints as unknown[];
  return descriptorIn(table, name, stock?.defaultMessage as () => string)?.meanings(first, second);
}
