/** The tags of a union. Its members stand under text, but a tag may be a number or a boolean. */
import type { Union } from './shape.js';

export type Tag = string | number | boolean;

/**
 * Every tag that chooses the member with this name, the declared one first.
 *
 *     unionOf('v', { card: Card })             'card'
 *     unionOf('v', { 2: V2 })                  '2', 2
 *     subTypes: [{ name: 2, value: V2 }]       2, '2'
 *     subTypes: [{ name: '2', value: V2 }]     '2'
 */
export function tagsFor({ declaredTags }: Union, name: string): readonly [Tag, ...Tag[]] {
  const typed = scalarSpeltBy(name);
  if (typed === undefined) return [name];
  if (!declaredTags) return [name, typed];
  return declaredTags.includes(typed) ? [typed, name] : [name];
}

function scalarSpeltBy(text: string): number | boolean | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  const number = Number(text);
  return Number.isFinite(number) && String(number) === text ? number : undefined;
}
