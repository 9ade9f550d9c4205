/** Follows a constructor's arguments to the places where it stores them, through `super` and methods. */
import { descriptorOf, lineageOf, type Class } from '../class.js';
import { memoized } from '../memoized.js';
import { placeUseAt } from './places.js';
import { classSyntaxOf, functionSyntaxOf, ownConstructorOf, type FunctionSyntax } from './syntax.js';
import { expressionAt, flatten, isDot, nameIn, split, unwrapped, type Token, type Tokens } from './tokens.js';

/** Where a value comes from. */
export interface Origin {
  /** `0` is the first argument, `0.name` a key of it, and `this` the instance. */
  readonly from: readonly string[];
  /** It is that argument as it was `given`, or `tidied` by its own methods or a fallback, or neither. */
  readonly form: 'given' | 'tidied' | 'computed';
  /** The entries of an object literal. A spread has the key ''. */
  readonly entries?: readonly (readonly [key: string, origin: Origin])[];
}

export interface Store extends Origin {
  /** `*` if the argument's keys are copied to the instance. */
  readonly place: string;
  readonly expression: Tokens;
}

export interface Flow {
  readonly stores: Store[];
  /** The arguments and keys that are used at all, that are dereferenced, and that are tested first. */
  readonly used: Set<string>;
  readonly dereferenced: Set<string>;
  readonly tested: Set<string>;
  /** An argument is used outside a store, as in a condition, so any place may depend on it. */
  isOpaque: boolean;
}

type Scope = Map<string, Origin>;

const NOTHING: Origin = { from: [], form: 'computed' };
const TESTS = ['?.', '?', '&&', '||', '??', '==', '!=', '===', '!=='];
const TIDYING = ['.', '?.', '??', '||'];
const MOST_ARGUMENTS = 64;

export const flowOf = memoized((type: Class): Flow => {
  const tracer = new Tracer(type);
  const args = Array.from({ length: MOST_ARGUMENTS }, (_, index): Origin => ({
    from: [String(index)],
    form: 'given',
  }));
  tracer.construct(lineageOf(type).length - 1, args);
  return tracer.flow;
});

class Tracer {
  readonly flow: Flow = {
    stores: [],
    used: new Set(),
    dereferenced: new Set(),
    tested: new Set(),
    isOpaque: false,
  };
  readonly #running = new Set<object>();

  constructor(private readonly type: Class) {}

  construct(level: number, args: readonly Origin[]): void {
    const owner = lineageOf(this.type)[level];
    if (!owner) return;
    const { fields, ownConstructor } = classSyntaxOf(owner);
    const isForwarding = !ownConstructorOf(owner);
    if (isForwarding) this.construct(level - 1, args);
    for (const [name, value] of fields) this.#store(name, value, new Map());
    if (ownConstructor) this.#run(ownConstructor, isForwarding ? [] : args, isForwarding ? -1 : level - 1);
  }

  #run({ parameters, body }: FunctionSyntax, args: readonly Origin[], parent = -1): void {
    const scope: Scope = new Map();
    parameters.forEach((pattern, index) => this.#bind(pattern, args[index] ?? NOTHING, scope));
    this.#scan(body, scope, parent);
  }

  #call(method: unknown, args: readonly Origin[]): void {
    if (typeof method !== 'function' || this.#running.has(method)) return;
    this.#running.add(method);
    this.#run(functionSyntaxOf(method), args);
    this.#running.delete(method);
  }

  #bind([target, next]: Tokens, origin: Origin, scope: Scope): void {
    if (next?.text === '=') note(this.flow.tested, origin);
    if (target?.isName) scope.set(target.text, origin);
    else if (target?.text === '...' && next) scope.set(next.text, origin);
    if (target?.text !== '{') return;
    for (const entry of split(target.inner)) {
      const [key, colon] = entry as [Token, Token?];
      const held = key.text === '...' ? origin : this.#member(origin, nameIn(key));
      this.#bind(colon?.text === ':' ? entry.slice(2) : entry, held, scope);
    }
  }

  #scan(tokens: Tokens, scope: Scope, parent: number): void {
    const originsIn = (call?: Token): Origin[] => split(call?.inner).map((arg) => this.#origin(arg, scope));
    for (let index = 0; index < tokens.length; index++) {
      const [token, next, third] = tokens.slice(index, index + 3) as [Token, Token?, Token?];
      const [target, ...sources] = split(next?.text === '(' ? next.inner : []);
      const use = placeUseAt(tokens, index);
      const isAboutThis = target?.length === 1 && target[0]?.text === 'this';
      const isLocal = (source: Tokens): boolean => scope.has(source[0]?.text ?? '');

      if (token.text === 'super' && next?.text === '(') {
        this.construct(parent, originsIn(tokens[++index]));
      } else if (isAboutThis && (token.text === 'assign' || sources.slice(0, 1).some(isLocal))) {
        for (const source of sources) this.#store('*', source, scope, token.text !== 'assign');
        index++;
      } else if (token.text === 'this' && next?.text === '[' && third?.text === '=') {
        this.#store('*', expressionAt(tokens, index + 3), scope, true);
      } else if (use?.stored) {
        this.#store(use.place, use.stored, scope);
        index = use.end - 1;
      } else if (use && tokens[use.end]?.text === '(' && this.#memberOfClass(use.place, 'value')) {
        this.#call(this.#memberOfClass(use.place, 'value'), originsIn(tokens[use.end]));
        index = use.end;
      } else if (next?.text === '=' && !isDot(tokens[index - 1])) {
        const value = expressionAt(tokens, index + 2);
        const origin = this.#origin(value, scope);
        // An argument that is given another value is still the argument.
        if (scope.has(token.text)) this.flow.isOpaque = true;
        else this.#bind([token], origin, scope);
        this.#scan(value.some(({ text }) => text === '=') ? value : [], scope, parent);
        index += 1 + value.length;
      } else if (token.inner) {
        if (tokens[index - 1]?.text === 'if') note(this.flow.tested, this.#origin(token.inner, scope));
        this.#scan(token.inner, scope, parent);
      } else if (this.#mention(tokens, index, scope)?.origin.from.length) {
        this.flow.isOpaque = true;
      }
    }
  }

  #memberOfClass(name: string, part: 'value' | 'set'): unknown {
    return Reflect.get(descriptorOf(this.type.prototype, name) ?? {}, part);
  }

  #store(place: string, expression: Tokens, scope: Scope, isComputed = false): void {
    const put = (at: string, origin: Origin): void => {
      this.flow.stores.push({ ...origin, ...(isComputed && { form: 'computed' }), place: at, expression });
      this.#call(this.#memberOfClass(at, 'set'), [origin]);
    };
    const origin = this.#origin(expression, scope);
    if (!origin.entries) return put(place, origin);
    if (place !== '*') put(place, NOTHING);
    for (const [key, held] of origin.entries)
      put(!key ? place : place === '*' ? key : `${place}.${key}`, held);
  }

  #origin(expression: Tokens, outer: Scope): Origin {
    const tokens = unwrapped(expression);
    if (tokens.length === 1 && tokens[0]?.text === '{') return this.#literal(tokens[0], outer);
    const first = this.#mention(tokens, 0, outer);
    if (first?.end === tokens.length) return first.origin;

    let scope = outer;
    const from = tokens.flatMap((token, index) => {
      // A callback's parameter may reuse the name of an argument.
      if (tokens[index + 1]?.text === '=>') {
        scope = new Map(scope);
        for (const { text } of flatten([token])) scope.delete(text);
      }
      if (token.inner) return split(token.inner).flatMap((part) => this.#origin(part, scope).from);
      if (token.text === 'this') return isDot(tokens[index + 1]) ? ['this'] : [];
      return this.#mention(tokens, index, scope)?.origin.from ?? [];
    });
    const head =
      first ??
      (tokens[0]?.text === '(' ? { origin: this.#origin(tokens.slice(0, 1), outer), end: 1 } : undefined);
    const isTidied =
      head && head.origin.form !== 'computed' && TIDYING.includes(tokens[head.end]?.text ?? '');
    return { from: [...new Set(from)], form: isTidied ? 'tidied' : 'computed' };
  }

  #literal({ inner }: Token, scope: Scope): Origin {
    const entries = split(inner).map((entry) => {
      const [key, colon] = entry as [Token, Token?];
      if (key.text === '...') return ['', this.#origin(entry.slice(1), scope)] as const;
      return [nameIn(key), this.#origin(colon?.text === ':' ? entry.slice(2) : entry, scope)] as const;
    });
    return { from: entries.flatMap(([, { from }]) => from), form: 'computed', entries };
  }

  /** The variable at this token, with the key that is read from it. */
  #mention(tokens: Tokens, index: number, scope: Scope): { origin: Origin; end: number } | undefined {
    let origin = isDot(tokens[index - 1]) ? undefined : scope.get(tokens[index]?.text ?? '');
    if (!origin) return undefined;
    note(this.flow.used, origin);
    for (let end = index + 1; ; end += 2) {
      const [operator, key, after] = tokens.slice(end, end + 3);
      if (TESTS.includes(operator?.text ?? '')) note(this.flow.tested, origin);
      if (operator?.text === '.' && origin.form === 'given') note(this.flow.dereferenced, origin);
      if (!isDot(operator) || !key?.isName || after?.text === '(') return { origin, end };
      origin = this.#member(origin, key.text);
    }
  }

  #member(origin: Origin, key: string): Origin {
    const [spreadOrKey, held] = origin.entries?.findLast(([name]) => name === key || name === '') ?? [];
    if (held) return spreadOrKey ? held : this.#member(held, key);
    const isDeep = origin.from.some((source) => source.includes('.'));
    const member: Origin = isDeep
      ? { from: origin.from, form: 'computed' }
      : { from: origin.from.map((source) => `${source}.${key}`), form: origin.form };
    note(this.flow.used, member);
    return member;
  }
}

function note(sources: Set<string>, { from }: Origin): void {
  for (const source of from) sources.add(source);
}
