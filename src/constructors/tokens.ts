/** A function's source text as a tree of tokens, without comments or white space. */
import jsTokens from 'js-tokens';

export interface Token {
  /** A string keeps one opening `"`, so that it is never taken for a name. */
  readonly text: string;
  readonly isName?: boolean;
  /** What stands inside a bracket or a template. */
  readonly inner?: Token[] | undefined;
}

export type Tokens = readonly Token[];

const OPENERS = ['(', '[', '{'];
const CLOSERS = [')', ']', '}'];
const INFIX_WORDS = ['in', 'instanceof'];
const CONTROL_WORDS = /^(?:if|else|for|while|do|switch|try|catch|finally)$/;
const ESCAPE = /\\(?:x(\w\w)|u\{(\w+)\}|u(\w{4}))/g;

export function sourceOf(callable: object): string {
  return Function.prototype.toString.call(callable);
}

export function tokensOf(callable: object): Tokens {
  const root: Token[] = [];
  const outer: Token[][] = [];
  let tokens = root;
  let couldEnd = false;
  let isNewLine = false;
  for (const { type, value } of jsTokens(sourceOf(callable))) {
    isNewLine ||= type === 'LineTerminatorSequence';
    if (type === 'WhiteSpace' || type === 'LineTerminatorSequence' || type.endsWith('Comment')) continue;
    const isName = type === 'IdentifierName' || type === 'PrivateIdentifier';
    // Code that was written without semicolons. After `if (…)` or `else`, the statement goes on.
    const isHead = isControl(tokens.at(tokens.at(-1)?.text === '(' ? -2 : -1));
    if (isName && isNewLine && couldEnd && !isHead && !INFIX_WORDS.includes(value))
      tokens.push({ text: ';' });
    isNewLine = false;
    couldEnd = type !== 'Punctuator' || CLOSERS.includes(value);

    if (type === 'TemplateHead' || OPENERS.includes(value)) {
      const inner: Token[] = [];
      tokens.push({ text: value.charAt(0), inner });
      outer.push(tokens);
      tokens = inner;
      couldEnd = false;
    } else if (type === 'TemplateTail' || CLOSERS.includes(value)) {
      tokens = outer.pop() ?? root;
    } else {
      // esbuild writes `größe` as `gr\u00F6\u00DFe`.
      const text = value.replace(ESCAPE, (all, ...codes: string[]) =>
        isName || type === 'StringLiteral'
          ? String.fromCodePoint(parseInt(codes.find(Boolean) ?? '', 16) || 0)
          : all,
      );
      tokens.push({ text: type === 'StringLiteral' ? `"${text.slice(1, -1)}` : text, isName });
    }
  }
  return root;
}

function isControl(token: Token | undefined): boolean {
  return CONTROL_WORDS.test(token?.text ?? '');
}

export function isDot(token: Token | undefined): boolean {
  return token?.text === '.' || token?.text === '?.';
}

/** What a name or a string spells. */
export function nameIn({ text }: Token): string {
  return text.startsWith('"') ? text.slice(1) : text;
}

export function split(tokens: Tokens = [], separator = ','): Tokens[] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === separator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.filter((part) => part.length > 0);
}

/** `a, b; if (c) d, e; for (…) {…} f` → `a` | `b` | `if (c) d, e` | `for (…) {…}` | `f` */
export function statementsIn(tokens: Tokens): Tokens[] {
  return split(tokens, ';').flatMap((part) => {
    if (!isControl(part[0])) return split(part);
    const end = part.findIndex(({ isName }, at) => isName && part[at - 1]?.text === '{');
    return end < 0 ? [part] : [part.slice(0, end), ...statementsIn(part.slice(end))];
  });
}

/** The tokens' text, with only the opening of each bracket: `this . a = f (`. */
export function spelt(tokens: Tokens = []): string {
  return tokens.map(({ text }) => text).join(' ');
}

export function flatten(tokens: Tokens = []): Token[] {
  return tokens.flatMap((token) => [token, ...flatten(token.inner)]);
}

/** The expression that starts at `start`. */
export function expressionAt(tokens: Tokens, start: number): Tokens {
  let conditions = 0;
  const length = tokens.slice(start).findIndex(({ text }) => {
    if (text === '?') conditions++;
    return text === ',' || text === ';' || (text === ':' && conditions-- === 0);
  });
  return tokens.slice(start, length < 0 ? undefined : start + length);
}

/** `(a, b)` is `b`. Lowered decorators put their own work before a value. */
export function unwrapped(tokens: Tokens): Tokens {
  const [only, ...others] = tokens;
  return only?.text === '(' && others.length === 0 ? unwrapped(split(only.inner).at(-1) ?? []) : tokens;
}
