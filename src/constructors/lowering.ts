/** Undoes what compilers do to a class's code, so that the grammar need know only one spelling. */
import type { FunctionSyntax } from './syntax.js';
import { flatten, isDot, nameIn, spelt, split, type Token, type Tokens } from './tokens.js';

/** Marks a call of a compiler's helper that may as well be the user's own function, as both are minified. */
export const DOUBT = '@';

const FIELD_HELPER = /^_+(?:$|publicField|private|class_?private|define_?property)/i;
const DECORATOR_HELPER = /^_(?:_runInitializers|init_|initProto)/;
const MINIFIED = /^(?!if|in|of|do)[\w$]{1,2}$/;
const COUNTER = /^cov_\S+ \( \. \w(?: \[)+ \+\+ [,;]/;

const word = (text: string): Token => ({ text, isName: true });
const group = (...inner: Token[]): Token => ({ text: '(', inner });

/**
 * ```
 * __publicField(this, "size", 1)           → this.size = 1
 * __privateSet(this, _pin, pin)            → this.#_pin = pin
 * _pin.get(this)                           → this.#_pin
 * __runInitializers(this, _size_init, 1)   → 1
 * cov_1x().s[4]++, which counts coverage   → nothing
 * ```
 */
export function unlowered({ parameters, body }: FunctionSyntax): Tokens {
  const locals = flatten(body).filter((_, at, all) => /^(?:const|let|var)$/.test(all[at - 1]?.text ?? ''));
  const variables = flatten([...parameters.flat(), ...locals]).flatMap(({ text, isName }) =>
    isName ? text : [],
  );
  const isFree = (tokens?: Tokens): boolean => !flatten(tokens).some(({ text }) => variables.includes(text));

  const rewrite = (tokens: Tokens): Token[] => {
    const done: Token[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at] as Token;
      const counter = token.text.startsWith('cov_') && COUNTER.exec(spelt(tokens.slice(at, at + 8)));
      const inner = token.inner && rewrite(token.inner);
      let start = done.length - 1;
      while (isDot(done[start - 1])) start -= 2;
      const isStatement = tokens === body && /^[,;]?$/.test(done[start - 1]?.text ?? '');
      // A #method is fetched by a helper, and then called.
      const args = split(inner).slice(0, spelt(tokens.slice(at + 1, at + 3)) === '. call' ? 2 : undefined);
      const call = token.text === '(' && meaningOf(done.slice(start), args, isFree, isStatement);
      if (counter) at += counter[0].split(' ').length - 1;
      else if (call) done.splice(start, Infinity, ...call);
      else done.push({ ...token, inner });
    }
    return done;
  };
  return rewrite(body);
}

export function initialiser(value: Tokens): Tokens {
  return unlowered({ parameters: [], body: [group(...value)] });
}

function meaningOf(
  callee: Tokens,
  args: Tokens[],
  isFree: (tokens?: Tokens) => boolean,
  isStatement: boolean,
): Tokens | undefined {
  const owner = args.findIndex((arg) => spelt(arg) === 'this');
  if (owner < 0 || callee[0]?.text === 'this') return undefined;
  const helper = flatten(callee).at(-1)?.text ?? '';
  const [key, value, kind] = args.slice(owner + 1);
  const member = (name: string, stored?: Tokens): Token[] => [
    ...['this', '.', name].map(word),
    ...(stored ? [{ text: '=' }, group(...valueIn(stored))] : []),
  ];
  if (/^\S+ \. [gs]et$/.test(spelt(callee)) && owner === 0 && isFree(callee))
    return member(`#${callee[0]?.text}`, key);
  if (DECORATOR_HELPER.test(helper))
    return [group(...((helper[1] === '_' && owner === 0 ? value : key) ?? []))];

  const isMinified = callee.length === 1 && !FIELD_HELPER.test(helper) && MINIFIED.test(helper);
  if (!isMinified && !FIELD_HELPER.test(helper) && (helper !== 'defineProperty' || valueIn(value) === value))
    return undefined;
  const doubt = isMinified && owner === 0 && !value ? [{ text: DOUBT }, { text: ',' }] : [];
  const name = key?.length === 1 && owner === 0 && isFree(key) ? key[0] : undefined;
  if (isStatement && name?.text.startsWith('"')) return [...doubt, ...member(nameIn(name), value ?? [])];
  // tsc's helper for reading takes a letter that says what is read.
  const stored = /^"[fma]$/.test(spelt(value)) && spelt(kind) !== '"f' ? undefined : value;
  if (name?.isName) return [...(isStatement ? doubt : []), ...member(`#${name.text}`, stored)];
  // A decorator's initialiser, which is given the field's first value.
  return isMinified && isFree(args.flat()) ? [group(...doubt, ...(key ?? [word('undefined')]))] : undefined;
}

/** `{ writable: true, value: 1 }` → `1` */
function valueIn(tokens: Tokens = []): Tokens {
  const entries = spelt(tokens) === '{' ? split(tokens[0]?.inner) : [];
  const entry = (name: string): Tokens | undefined => entries.find(([key]) => key?.text === name);
  return (entry('writable') && entry('value')?.slice(2)) ?? tokens;
}
