/** Where the value of an expression in a constructor comes from. */
import { formAt, keysAt, weakest, type Form } from './places.js';
import { flatten, isDot, nameIn, spelt, split, unwrapped, type Token, type Tokens } from './tokens.js';

export interface Origin {
  /** Its sources: `0` is the first argument, and `0.name` a key of it. `form` is about the first. */
  readonly from: readonly string[];
  readonly form: Form;
  /** It has a value even if that source has none. */
  readonly hasFallback?: boolean | undefined;
  /** The entries of an object literal. A spread has the key ''. */
  readonly entries?: readonly (readonly [key: string, origin: Origin])[];
}

export interface Store extends Origin {
  /** `*` if it may be any. */
  readonly place: string;
  /** Nothing if the place is only mentioned, as in `this.list.push(…)`. */
  readonly expression: Tokens | undefined;
  /** It stands under no condition, and in no loop or callback. */
  readonly isCertain: boolean;
  /** If it does, the sources that the whole statement mentions. */
  readonly context?: readonly string[] | undefined;
}

/** The source of what cannot be followed. It may be any argument. */
export const UNKNOWN = '?';
export const NOTHING: Origin = { from: [], form: 'computed' };

const TESTS = /^(?:\?\.?|&&|\|\||\?\?|[=!]==?)$/;

/** What the expressions of one construction do with its arguments. */
export interface Uses {
  readonly used: Set<string>;
  /** Those that may be missing, going by `?.`, `if` and the like. */
  readonly tested: Set<string>;
  readonly destructured: Set<string>;
  /** The sources of what `this.place` holds by now. */
  sourcesAt(tokens: Tokens, index: number): readonly string[];
}

/** The variables of one function. */
export class Scope {
  constructor(
    private readonly uses: Uses,
    readonly variables = new Map<string, Origin>(),
  ) {}

  /** `{ name, size: n = 1 }`, given `0`, makes `name` stand for `0.name` and `n` for `0.size`. */
  bind([target, next, ...fallback]: Tokens, given: Origin): void {
    const hasFallback = next?.text === '=';
    const origin = hasFallback
      ? { ...given, from: [...given.from, ...this.originOf(fallback).from], hasFallback }
      : given;
    if (hasFallback) this.uses.tested.add(given.from[0] ?? '');
    if (target?.text !== '{') {
      const part: Origin = { from: [...origin.from, UNKNOWN], form: 'computed' };
      const names = target?.text === '...' ? [next as Token] : flatten(target && [target]);
      for (const { text } of names) this.variables.set(text, target?.isName ? origin : part);
      return;
    }
    this.uses.destructured.add(given.from[0] ?? '');
    for (const entry of split(target.inner)) {
      const [key, colon] = entry as [Token, Token?];
      if (key.text === '...') this.bind(entry.slice(1), origin);
      else this.bind(colon?.text === ':' ? entry.slice(2) : entry, originOfKey(origin, nameIn(key)));
    }
  }

  /** In `constructor(name, size)`, `name.slice(0, size)` is normalised, and from `0` and `1`. */
  originOf(expression: Tokens): Origin {
    const tokens = unwrapped(expression);
    const [first] = tokens;
    const text = spelt(tokens);
    if (text === '{') return this.#literal(first as Token);
    const isCopy = first?.text === '[' && first.inner?.[0]?.text === '...' && split(first.inner).length === 1;
    const inner = isCopy ? first.inner?.slice(1) : first?.text === '(' && [first];
    const head = inner ? { origin: this.originOf(inner), end: 1 } : this.mentionAt(tokens, 0);
    if (head?.end === tokens.length && !isCopy) return head.origin;
    return {
      from: [...new Set(this.#sourcesIn(tokens))],
      form: head ? weakest(head.origin.form, 'normalised', formAt(tokens, head.end)) : 'computed',
      hasFallback:
        head?.origin.hasFallback || flatten(tokens).some((each) => /^(?:\?\??|\|\|)$/.test(each.text)),
    };
  }

  /** A variable that is only given another name is not used yet. */
  aliasOf(expression: Tokens): Origin {
    return this.variables.get(spelt(expression)) ?? this.originOf(expression);
  }

  /** The variable at this token, with the keys that are read from it. */
  mentionAt(tokens: Tokens, index: number): { origin: Origin; end: number } | undefined {
    const isKey = isDot(tokens[index - 1]) || (index === 0 && tokens[1]?.text === ':');
    const variable = isKey ? undefined : this.variables.get(tokens[index]?.text ?? '');
    if (!variable) return undefined;
    const keys = keysAt(tokens, index + 1);
    const origin = keys.reduce(originOfKey, variable);
    const isTest = TESTS.test(tokens[index + 1]?.text ?? '');
    if (isTest) this.uses.tested.add(variable.from[0] ?? '');
    for (const source of origin.from) this.uses.used.add(source);
    return { origin, end: index + 1 + keys.length * 2 };
  }

  #sourcesIn(tokens: Tokens): string[] {
    const arrow = tokens.findIndex(({ text }) => text === '=>');
    if (arrow > 0) {
      // A callback's parameter may reuse the name of an argument.
      const inside = new Scope(this.uses, new Map(this.variables));
      for (const { text } of flatten([tokens[arrow - 1] as Token])) inside.variables.delete(text);
      return [...this.#sourcesIn(tokens.slice(0, arrow - 1)), ...inside.#sourcesIn(tokens.slice(arrow + 1))];
    }
    return tokens.flatMap(({ text, inner }, index) => {
      if (inner) return split(inner).flatMap((part) => this.#sourcesIn(part));
      return text === 'this'
        ? this.uses.sourcesAt(tokens, index)
        : (this.mentionAt(tokens, index)?.origin.from ?? []);
    });
  }

  #literal({ inner }: Token): Origin {
    const entries = split(inner).map((entry) => {
      const [key, colon] = entry as [Token, Token?];
      if (key.text === '...' || key.inner)
        return ['', this.originOf(key.inner ? entry : entry.slice(1))] as const;
      return [nameIn(key), this.originOf(colon?.text === ':' ? entry.slice(2) : entry)] as const;
    });
    return { from: entries.flatMap(([, { from }]) => from), form: 'computed', entries };
  }
}

/** The origin of a key of the value: `0` → `0.name`. */
export function originOfKey(origin: Origin, key: string): Origin {
  const mayHold = ([name, { from }]: readonly [string, Origin]): boolean =>
    name === key || (!name && from.length > 0);
  const [name, held] = origin.entries?.findLast(mayHold) ?? [];
  if (held)
    return name ? held : { ...originOfKey(held, key), hasFallback: origin.entries?.[0]?.[1] !== held };
  const [first = UNKNOWN, ...others] = origin.from;
  return { from: first === UNKNOWN ? origin.from : [`${first}.${key}`, ...others], form: origin.form };
}
