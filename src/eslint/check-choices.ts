/** Holds an enum or a union of literals against the values that `parse` lets through. */
import type { Change, Finding, Subject } from './finding.js';
import { named } from './marks.js';
import { type Choice, elementOf, type Outline, outlineOf } from './outline.js';
import { choicesIn, listsChoices } from './stated.js';

/** These may well let just the right values through. */
const narrows = named('Pattern Matches Range Max');

export function checkChoices({ checker, node, type, marks, levels }: Subject): Finding | undefined {
  const [leaf, depth] = leafOf(outlineOf(checker, type));
  const { choices } = leaf;
  if (!choices) return undefined;
  const fix: Change = {
    write(names) {
      let text = `${names.ours('OneOf')}(${names.ofEnum(leaf.symbol) ?? `[${listed(choices)}]`})`;
      for (let level = 0; level < depth; level++) text = `${names.ours('Each')}(${text})`;
      return [text];
    },
  };
  const lists = marks.filter(listsChoices);
  if (lists.length === 0) {
    if (marks.some(narrows) || marks.some(isUnreadable)) return undefined;
    const shown = choices.length > 5 ? `${listed(choices.slice(0, 4))} and more` : listed(choices);
    // `readonly limit = 20` has the type 20, which its author seldom means.
    if (!node.type && node.initializer && choices.length === 1)
      return { messageId: 'inferred', data: { choices: shown }, suggestions: [{ ...fix, messageId: 'add' }] };
    return { messageId: 'unlisted', data: { choices: shown }, fix };
  }

  const [first, ...others] = lists.map((mark) => choicesIn(checker, mark));
  const extra = first?.filter(
    (value) => !choices.includes(value) && others.every((list) => list?.includes(value)),
  );
  if (!extra?.length) return undefined;
  const isInherited = !levels.at(-1)?.some(listsChoices);
  return { messageId: 'otherChoices', data: { choices: listed(extra) }, fix: isInherited ? fix : undefined };
}

/** A type from `defineType` may have choices of its own. */
function isUnreadable({ name, args }: Subject['marks'][number]): boolean {
  const words = name === 'Typed' ? args[0]?.getText().match(/\w+(?![\w.(])/g) : undefined;
  return words?.some((word) => !/^(String|Number|Boolean|BigInt|Object)$/.test(word)) ?? false;
}

function leafOf(outline: Outline, depth = 0): [Outline, number] {
  const element = elementOf(outline);
  return element ? leafOf(element, depth + 1) : [outline, depth];
}

function listed(choices: readonly Choice[]): string {
  const quoted = (text: string): string =>
    text.includes("'") || text.includes('"')
      ? JSON.stringify(text)
      : `'${JSON.stringify(text).slice(1, -1)}'`;
  return choices
    .map((value) =>
      typeof value === 'string' ? quoted(value) : `${value}${typeof value === 'bigint' ? 'n' : ''}`,
    )
    .join(', ');
}
