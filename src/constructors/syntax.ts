/** The parameters and bodies of functions and classes, which reflection does not tell. */
import type { Class } from '../support/class.js';
import { memoized } from '../support/memoized.js';
import { flatten, nameIn, sourceOf, split, tokensOf, type Token, type Tokens } from './tokens.js';

export interface FunctionSyntax {
  readonly parameters: readonly Tokens[];
  readonly body: Tokens;
}

export interface ClassSyntax {
  /** The fields that stand in the class's body, with their initialisers. */
  readonly fields: readonly (readonly [name: string, value: Tokens])[];
  readonly ownConstructor: FunctionSyntax | undefined;
  /** All other code: methods, accessors and static blocks. */
  readonly methods: readonly (FunctionSyntax & { readonly name?: string | undefined })[];
}

const originals = new WeakMap<object, object>();

/** Whoever reads a wrapper's parameters gets those of the function that it wraps. */
export function noteWrapper(wrapper: object, original: object): void {
  originals.set(wrapper, original);
}

export const functionSyntaxOf = memoized((callable: object): FunctionSyntax => {
  const tokens = tokensOf(originals.get(callable) ?? callable);
  const arrow = tokens.findIndex(({ text }) => text === '=>');
  const list = arrow > 0 ? tokens[arrow - 1] : tokens.find(({ text }) => text === '(');
  return {
    parameters: list?.isName ? [[list]] : split(list?.inner),
    body: arrow > 0 ? tokens.slice(arrow + 1) : (tokens.at(-1)?.inner ?? []),
  };
});

export function isNativeClass(type: object): boolean {
  return sourceOf(type).startsWith('class');
}

export function isBuiltIn(type: object): boolean {
  return /\[native code\]\s*\}$/.test(sourceOf(type));
}

export const classSyntaxOf = memoized((type: Class): ClassSyntax => {
  if (!isNativeClass(type)) return { fields: [], ownConstructor: functionSyntaxOf(type), methods: [] };
  const fields: [string, Tokens][] = [];
  const methods: ClassSyntax['methods'][number][] = [];
  let ownConstructor: FunctionSyntax | undefined;
  for (const statement of split(tokensOf(type).at(-1)?.inner, ';')) {
    // Methods end in a block and need no semicolon, so one field may follow any number of them.
    let start = 0;
    for (const [index, { text, inner = [] }] of statement.entries()) {
      if (text === '=') break;
      if (text !== '{') continue;
      const method = {
        name: statement[index - 2]?.text,
        parameters: split(statement[index - 1]?.inner),
        body: inner,
      };
      if (nameIn(statement[start] as Token) === 'constructor') ownConstructor = method;
      else methods.push(method);
      start = index + 1;
    }
    const [name, sign, ...value] = statement.slice(start);
    if (name && (!sign || sign.text === '=')) fields.push([nameIn(name), value]);
    else if (sign) methods.push({ parameters: [], body: statement.slice(start) });
  }
  return { fields, ownConstructor, methods };
});

/** Nothing if the class hands all its arguments to its parent, as compilers make it do. */
export function ownConstructorOf(type: Class): FunctionSyntax | undefined {
  if (isNativeClass(type) && !sourceOf(type).includes('constructor')) return undefined;
  const { ownConstructor } = classSyntaxOf(type);
  if (!ownConstructor) return undefined;
  const [first] = ownConstructor.parameters;
  const all = first ? first[0]?.text === '...' && first[1]?.text : 'arguments';
  const isForwarding = flatten(ownConstructor.body).some(({ text, inner = [] }, index, tokens) => {
    const isLast = text === '(' && inner.at(-1)?.text === all;
    return isLast && (isNativeClass(type) ? tokens[index - 1]?.text === 'super' : inner[0]?.text === 'this');
  });
  return isForwarding ? undefined : ownConstructor;
}

/** One entry for each parameter: its name, `...` for a rest parameter, or '' if it is destructured. */
export function parameterNames(syntax: FunctionSyntax | undefined): string[] {
  return syntax?.parameters.map(([first]) => (first?.inner ? '' : (first?.text ?? ''))) ?? [];
}

/** What a path calls a parameter. */
export function parameterLabel(names: readonly string[], index: number): string {
  const name = names[index];
  return name && name !== '...' ? name : `arg${index}`;
}

/** Whether a parameter bears this name. Bundlers add a number; a single letter may be a minifier's. */
export function isNamed(parameter: string | undefined, name: string): boolean {
  return name.length > 1 && (parameter === name || parameter?.replace(/\$?\d+$/, '') === name);
}

/** Compilers that target old engines turn an async method into a generator that a helper runs. */
export function isLoweredAsync(method: object): boolean {
  const result = split(functionSyntaxOf(method).body, ';').at(-1) ?? [];
  const isGenerator = ({ text }: Token, index: number, tokens: Tokens): boolean =>
    (text === 'function' && tokens[index + 1]?.text === '*') || text.endsWith('_generator');
  return result[0]?.text === 'return' && result[1]?.text !== 'function' && flatten(result).some(isGenerator);
}
