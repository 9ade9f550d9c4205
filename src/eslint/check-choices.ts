/** Holds an enum or a union of literals against the values that `parse` lets through. */
import ts from 'typescript';
import type { Change, Finding, Subject } from './finding.js';
import { mayBeFlags } from './flags.js';
import { named } from './marks.js';
import {
  type Choice,
  hasRoomFor,
  isScalar,
  kindOfChoice,
  leafOf,
  type Outline,
  outlineOf,
} from './outline.js';
import { choicesIn, listsChoices, statedBy } from './stated.js';

/** These may well let just the right values through. */
const narrows = named('Pattern Matches Range Max');

export function checkChoices(subject: Subject): Finding | undefined {
  const { checker, node, type, marks, levels } = subject;
  const [leaf, depth] = leafOf(outlineOf(checker, type));
  const { choices } = leaf;
  const extra = extraValues(subject, leaf, depth);
  const tooMany: Finding | undefined =
    extra.length > 0 ? { messageId: 'otherChoices', data: { choices: listed(extra) } } : undefined;
  if (!choices) return tooMany;
  const fix: Change = {
    write(names) {
      let text = `${names.ours('OneOf')}(${names.ofEnum(leaf.symbol) ?? `[${listed(choices)}]`})`;
      for (let level = 0; level < depth; level++) text = `${names.ours('Each')}(${text})`;
      return [text];
    },
  };
  if (marks.some(listsChoices))
    return tooMany && { ...tooMany, fix: levels.at(-1)?.some(listsChoices) ? undefined : fix };

  if (marks.some(narrows) || marks.some(isUnreadable)) return undefined;
  const shown = choices.length > 5 ? `${listed(choices.slice(0, 4))} and more` : listed(choices);
  // `readonly limit = 20` has the type 20, which its author seldom means.
  if (!node.type && node.initializer && choices.length === 1)
    return { messageId: 'inferred', data: { choices: shown }, suggestions: [{ ...fix, messageId: 'add' }] };
  if (mayBeFlags(leaf.symbol, choices))
    return {
      messageId: 'unlistedFlags',
      data: { choices: shown },
      suggestions: [{ ...fix, messageId: 'add' }],
    };
  return { messageId: 'unlisted', data: { choices: shown }, fix };
}

/** What all lists of choices and the stated type let through, but the type has no room for. */
function extraValues(subject: Subject, leaf: Outline, depth: number): Choice[] {
  const { checker, marks } = subject;
  const members = leaf.kind === 'anyOf' ? (leaf.parts ?? []) : [leaf];
  if (!members.every(isScalar)) return [];
  const stated = statedBy(checker, marks, false);
  const known = [
    ...(stated ? [leafOf(stated)[0]] : []),
    ...(depth === 0 && isEmitted(subject) ? [leaf] : []),
  ].find(isScalar);
  const [first = [], ...others] = marks.filter(listsChoices).map((mark) => choicesIn(checker, mark));
  const passes = (value: Choice): boolean =>
    (!known || known.kind === kindOfChoice(value)) && others.every((list) => list?.includes(value));
  const fits = (value: Choice): boolean =>
    leaf.choices?.includes(value) ?? members.some(({ kind }) => kind === kindOfChoice(value));
  return first.filter((value) => passes(value) && !fits(value));
}

/** The compiler emits `Object` where there is room for a missing value, unless a `?` says so. */
function isEmitted({ checker, options, node }: Subject): boolean {
  if (!options.emitDecoratorMetadata || !node.type) return false;
  return !hasRoomFor(checker.getTypeFromTypeNode(node.type), ts.TypeFlags.Null | ts.TypeFlags.Undefined);
}

/** A type from `defineType` may have choices of its own. */
function isUnreadable({ name, args }: Subject['marks'][number]): boolean {
  const words = name === 'Typed' ? args[0]?.getText().match(/\w+(?![\w.(])/g) : undefined;
  return words?.some((word) => !/^(String|Number|Boolean|BigInt|Object)$/.test(word)) ?? false;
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
