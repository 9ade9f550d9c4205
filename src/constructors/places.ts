/**
 * A place is where an instance keeps a value: `name`, `props.name` or `#name`. Unlike the names
 * of parameters, places survive a minifier.
 */
import { descriptorOf, type Class } from '../support/class.js';
import { memoized } from '../support/memoized.js';
import { unlowered } from './lowering.js';
import { functionSyntaxOf } from './syntax.js';
import { expressionAt, isDot, spelt, statementsIn, unwrapped, type Tokens } from './tokens.js';

/** How a value relates to the one that it comes from: `name`, `name.trim()` or `name ?? ''`, `hash(name)`. */
export type Form = 'given' | 'normalised' | 'computed';

export interface PlaceUse {
  readonly place: string;
  /** What follows the place: `=`, `+=`, `(`, or `.` before a method. */
  readonly operator: string;
  /** The index of that operator. */
  readonly end: number;
  readonly isWrite: boolean;
}

export const WRITES = /^(?:\+\+|--|(?:[-+*/%|&^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=)$/;

export function isHidden(place: string): boolean {
  return place.startsWith('#');
}

/** The field in `props.name`. */
export function fieldOf(place: string): string {
  return place.split('.')[0] as string;
}

/** Whether a path is this one, or lies inside it. */
export function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`);
}

export function overlap(a: string, b: string): boolean {
  return isWithin(a, b) || isWithin(b, a);
}

/** The keys from `start` on, up to a method: `.a.b.trim()` gives `a` and `b`. */
export function keysAt(tokens: Tokens, start: number): string[] {
  const [dot, key, next] = tokens.slice(start, start + 3);
  return isDot(dot) && key?.isName && next?.text !== '(' ? [key.text, ...keysAt(tokens, start + 2)] : [];
}

/** The use of a place that starts at this token. A #field counts whoever owns it, as in a static method. */
export function placeUseAt(tokens: Tokens, index: number): PlaceUse | undefined {
  const [owner, dot, field] = tokens.slice(index, index + 3);
  if (!isDot(dot) || !field?.isName || (owner?.text !== 'this' && !isHidden(field.text))) return undefined;
  const keys = keysAt(tokens, index + 3);
  const end = index + 3 + keys.length * 2;
  const operator = tokens[end]?.text ?? '';
  const isWrite = WRITES.test(operator) || /^(?:\+\+|--|delete)$/.test(tokens[index - 1]?.text ?? '');
  return { place: [field.text, ...keys].join('.'), operator, end, isWrite };
}

export function placeUsesIn(tokens: Tokens = []): PlaceUse[] {
  return tokens.flatMap(({ inner }, index) => [placeUseAt(tokens, index) ?? [], placeUsesIn(inner)].flat());
}

/** The form of an expression whose first value ends at `end`. */
export function formAt(tokens: Tokens, end: number): Form {
  const [operator, ...rest] = tokens.slice(end);
  if (!operator) return 'given';
  const isOwnChoice = operator.text === '?' && spelt(expressionAt(rest, 0)) === spelt(tokens.slice(0, end));
  const isChain = isDot(operator) && !/ [-+*/%<>=!]/.test(spelt(rest));
  return isChain || isOwnChoice || /^(?:\?\?|\|\|)$/.test(operator.text) ? 'normalised' : 'computed';
}

export function weakest(...forms: Form[]): Form {
  return forms.includes('computed') ? 'computed' : forms.includes('normalised') ? 'normalised' : 'given';
}

export const bodyOf = memoized((method: object): Tokens => unlowered(functionSyntaxOf(method)));

export function memberOf(type: Class, name: string, part: 'value' | 'get' | 'set'): object | undefined {
  const member: unknown = Reflect.get(descriptorOf(type.prototype, name) ?? {}, part);
  return typeof member === 'function' ? member : undefined;
}

export interface Backing {
  readonly places: readonly string[];
  /** The one place that the property shows, if there is just one, and how faithfully. */
  readonly place: string | undefined;
  readonly form: Form;
}

/** Where a property's value is kept. `get lines() { return [...this._lines] }` shows `_lines` as given. */
export function backingOf(type: Class, property: string): Backing {
  const getter = memberOf(type, property, 'get');
  if (!getter) return { places: [property], place: property, form: 'given' };
  const places = [...new Set(placeUsesIn(bodyOf(getter)).map(({ place }) => place))];
  const [[word, ...result] = [], ...others] = statementsIn(bodyOf(getter));
  const [literal, more] = unwrapped(result);
  const shown = !more && literal?.inner?.[0]?.text === '...' ? literal.inner.slice(1) : unwrapped(result);
  const use = word?.text === 'return' && others.length === 0 && placeUseAt(shown, 0);
  return {
    places,
    place: places.length === 1 ? places[0] : undefined,
    form: use ? formAt(shown, use.end) : 'computed',
  };
}
