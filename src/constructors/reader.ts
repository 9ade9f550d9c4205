/** Goes through the statements that run during a construction, and notes what they store. */
import { lineageOf, membersOf, type Class } from '../support/class.js';
import { DOUBT, initialiser, unlowered } from './lowering.js';
import { NOTHING, Scope, UNKNOWN, type Origin, type Store, type Uses } from './origins.js';
import {
  backingOf,
  fieldOf,
  memberOf,
  overlap,
  placeUseAt,
  weakest,
  WRITES,
  type PlaceUse,
} from './places.js';
import {
  classSyntaxOf,
  functionSyntaxOf,
  isBuiltIn,
  ownConstructorOf,
  type FunctionSyntax,
} from './syntax.js';
import {
  expressionAt,
  flatten,
  isDot,
  spelt,
  split,
  statementsIn,
  unwrapped,
  type Token,
  type Tokens,
} from './tokens.js';

export const ARGUMENTS = Array.from({ length: 64 }, (_, index): Origin => ({
  from: [String(index)],
  form: 'given',
}));

export class Reader implements Uses {
  readonly stores: Store[] = [];
  readonly used = new Set<string>();
  readonly tested = new Set<string>();
  readonly destructured = new Set<string>();
  readonly locals = new Set<string>();
  isPlain = true;
  readonly #running = new Set<object>();
  #context: () => readonly string[] = () => [];
  #callSuper?: (args: readonly Origin[]) => void;

  constructor(private readonly type: Class) {}

  construct(level: number, args: readonly Origin[]): void {
    const owner = lineageOf(this.type)[level];
    if (!owner) return;
    if (isBuiltIn(owner)) {
      for (const source of args === ARGUMENTS ? [] : args.flatMap(({ from }) => from)) this.used.add(source);
      return this.#unknown();
    }
    const { fields, ownConstructor } = classSyntaxOf(owner);
    // Fields are initialised when `super` returns, or else first of all.
    const callSuper = (passed: readonly Origin[]): void => {
      this.construct(level - 1, passed);
      for (const [name, value] of fields) this.#store(name, initialiser(value), new Scope(this), true);
    };
    const isForwarding = !ownConstructorOf(owner);
    const isImplied = isForwarding || level === 0;
    if (isImplied) callSuper(args);
    this.#callSuper = isImplied ? undefined : callSuper;
    if (ownConstructor) this.#run(ownConstructor, isForwarding ? [] : args, true);
  }

  call(method: object, args: readonly Origin[], isCertain: boolean): void {
    this.isPlain = false;
    if (this.#running.has(method)) return;
    this.#running.add(method);
    this.#run(functionSyntaxOf(method), args, isCertain);
    this.#running.delete(method);
  }

  sourcesAt(tokens: Tokens, index: number): readonly string[] {
    const place = placeUseAt(tokens, index)?.place ?? '';
    const places = [place, ...backingOf(this.type, fieldOf(place)).places];
    const holds = (store: Store): boolean => places.some((each) => overlap(each, store.place));
    return [UNKNOWN, ...this.stores.filter(holds).flatMap(({ from }) => from)];
  }

  #run(syntax: FunctionSyntax, args: readonly Origin[], isCertain: boolean): void {
    const scope = new Scope(this);
    if (args[0]) scope.variables.set('arguments', { from: [...args[0].from, UNKNOWN], form: 'computed' });
    syntax.parameters.forEach((pattern, index) => scope.bind(pattern, args[index] ?? NOTHING));
    let isReached = isCertain;
    for (const statement of statementsIn(unlowered(syntax))) {
      if (isCertain) this.#context = () => scope.originOf(statement).from;
      this.#read(statement, scope, isReached);
      isReached &&= !/\breturn\b/.test(spelt([...statement, ...(statement.at(-1)?.inner ?? [])]));
    }
  }

  /** @param isValue The tokens are a value that is stored or passed on, whose origin is known already. */
  #read(tokens: Tokens, scope: Scope, isReached: boolean, isValue = false): void {
    for (let at = 0; at < tokens.length; at++) {
      const { text, inner, isName } = tokens[at] as Token;
      const [before, after = ''] = [tokens[at - 1], tokens[at + 1]?.text];
      const use = text === 'this' && placeUseAt(tokens, at);
      const [target, ...others] = split(text === '(' ? inner : []);
      const isTarget = isName ? !isDot(before) : /^(?:|const|let|var)$/.test(before?.text ?? '');
      if (text === 'super' && after === '(') this.#super(tokens[++at], scope);
      else if (use) at = this.#use(use, tokens, scope, isReached && at === 0);
      else if (spelt(target) === 'this') this.#passThis(tokens.slice(0, at), others, scope, isReached);
      else if (text === 'this' || text === 'super')
        this.#unknown(after === '[' && (!isReached || at > 0) ? this.#met(tokens, scope) : []);
      else if (at === 0 && !isValue && after === '.' && this.locals.has(text))
        this.#alter(text, tokens, scope);
      else if (text === DOUBT) this.#doubt();
      else if (isTarget && WRITES.test(after)) at = this.#assign(tokens, at, scope);
      else if (inner) {
        if (before?.text === 'if') this.tested.add(scope.originOf(inner).from.join());
        for (const statement of statementsIn(inner)) this.#read(statement, scope, false, isValue);
      } else if (!isValue && scope.mentionAt(tokens, at)?.origin.from.length) this.isPlain = false;
    }
  }

  /** Where all arguments are forwarded, the base class has been read already. */
  #super(call: Token | undefined, scope: Scope): void {
    this.#callSuper?.(this.#arguments(call, scope));
  }

  /** `Object.assign(this, values)`, or `fill(this, values)`, which may store them anywhere. */
  #passThis(callee: Tokens, args: readonly Tokens[], scope: Scope, isReached: boolean): void {
    const isAssign = spelt(callee.slice(-3)) === 'Object . assign';
    // The keys that are assigned may meet setters.
    if (isAssign && membersOf(this.type).some(([, { set }]) => set)) this.#unknown();
    if (isAssign)
      return args.forEach((arg) => this.#store('*', arg, scope, isReached && callee.length === 3));
    this.#unknown(args.flatMap((arg) => scope.originOf(arg).from));
  }

  /** In a loop, `this[key] = value` may copy any argument that has been met. Whole ones come first. */
  #met(tokens: Tokens, scope: Scope): string[] {
    scope.originOf(tokens);
    return [...this.used].filter((source) => source !== UNKNOWN).sort((a, b) => a.length - b.length);
  }

  /** Until an argument is stored, a helper can derive nothing from it. */
  #doubt(): void {
    if (this.stores.some(({ from }) => from.length > 0)) this.#unknown();
  }

  /** Reads `this.place` with what follows it, and gives the index of the last token that it has read. */
  #use(
    { place, operator, end, isWrite }: PlaceUse,
    tokens: Tokens,
    scope: Scope,
    isCertain: boolean,
  ): number {
    if (/^(?:\?\?|\|\|)?=$/.test(operator)) {
      const expression = expressionAt(tokens, end + 1);
      this.#store(place, expression, scope, isCertain && operator === '=');
      return end + expression.length;
    }
    const code =
      operator === '(' ? memberOf(this.type, place, 'value') : memberOf(this.type, fieldOf(place), 'get');
    if (code) this.call(code, operator === '(' ? this.#arguments(tokens[end], scope) : [], isCertain);
    // A #method, or a function in a field.
    else if (operator === '(') this.#unknown();
    // A lowered #field that has no first value.
    else if (isCertain && !operator && !isWrite) this.#store(place, [], scope, true);
    // `this.ends.setDate(days)` may put the statement's values there.
    else this.#unknown([], place, isCertain && operator === '.' ? this.#context() : undefined);
    return code && operator === '(' ? end : end - 1;
  }

  /** A variable that is computed or assigned again may change in ways that are not followed. */
  #assign(tokens: Tokens, at: number, scope: Scope): number {
    const target = tokens[at] as Token;
    const value = expressionAt(tokens, at + 2);
    const old = scope.variables.get(target.text);
    const origin = target.text === '{' ? scope.aliasOf(value) : scope.originOf(value);
    this.#read(value, scope, false, true);
    if (flatten(target.inner).some(({ text }) => text === 'this')) this.#unknown(scope.originOf(value).from);
    const isAlias = !old && origin.form !== 'computed';
    const from = [...(old?.from ?? []), ...origin.from, UNKNOWN];
    const isNormalised = old && origin.from[0] === old.from[0] && tokens[at + 1]?.text === '=';
    const form = isNormalised ? weakest(origin.form, 'normalised') : 'computed';
    scope.bind([target], isAlias ? origin : { ...origin, from, form });
    if (!isAlias && spelt(value) !== 'this') this.locals.add(target.text);
    this.isPlain &&= isAlias || from.length === 1;
    return at + 1 + value.length;
  }

  /** `date.setDate(days)` may put the statement's values in the variable. */
  #alter(variable: string, statement: Tokens, scope: Scope): void {
    const { from } = scope.originOf(statement);
    scope.variables.set(variable, { from: [...from, UNKNOWN], form: 'computed' });
    this.isPlain &&= from.every((source) => source === UNKNOWN);
  }

  #arguments(call: Token | undefined, scope: Scope): Origin[] {
    return split(call?.inner).map((argument) => {
      this.#read(argument, scope, false, true);
      return scope.aliasOf(argument);
    });
  }

  /** `this.props = { ...props, slug }` is three stores: to `props`, to `props` again and to `props.slug`. */
  #store(place: string, expression: Tokens, scope: Scope, isCertain: boolean): void {
    const context = isCertain ? undefined : this.#context();
    const put = (at: string, origin: Origin): void => {
      const from = origin.entries ? [] : isCertain ? origin.from : [...origin.from, UNKNOWN];
      if (at !== '*' || !origin.entries)
        this.stores.push({ ...origin, from, place: at, expression, isCertain, context });
      for (const [key, held] of origin.entries ?? [])
        put(!key ? at : at === '*' ? key : `${at}.${key}`, held);
      const setter = memberOf(this.type, at, 'set');
      if (setter) this.call(setter, [origin], isCertain);
    };
    const origin = scope.originOf(expression);
    // A function that is stored does not run yet.
    const isFunction = /^(?:async )?(?:function|\S+ =>)/.test(spelt(unwrapped(expression)));
    if (!isFunction) this.#read(expression, scope, false, true);
    const captured = origin.from.filter((source) => source !== UNKNOWN);
    put(place, isFunction ? { ...NOTHING, from: captured } : origin);
  }

  #unknown(sources: readonly string[] = [], place = '*', context?: readonly string[]): void {
    const from = [...sources, UNKNOWN];
    this.stores.push({ from, form: 'computed', place, expression: undefined, isCertain: false, context });
  }
}
