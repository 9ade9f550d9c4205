/**
 * A place is where an instance keeps a value: `name`, `props.name` or `#name`. Unlike the names
 * of parameters, places survive a minifier.
 */
import { descriptorOf, type Class } from '../class.js';
import { memoized } from '../memoized.js';
import { functionSyntaxOf } from './syntax.js';
import { expressionAt, isDot, nameIn, split, type Tokens } from './tokens.js';

export interface PlaceUse {
  readonly place: string;
  /** The expression that is stored there, if this use stores one. */
  readonly stored?: Tokens | undefined;
  /** It changes what the place holds, in any way. */
  readonly isWrite: boolean;
  /** The index after its last token. */
  readonly end: number;
}

const ASSIGNMENTS = ['=', '??=', '||='];
const UPDATES = /^(?:\+\+|--|[-+*/%|&]=)$/;
const MUTATORS = /^(?:push|pop|shift|unshift|splice|add|set|delete|clear|_|value)$/;

export function isHidden(place: string): boolean {
  return place.startsWith('#');
}

/** The field in `props.name`. */
export function fieldOf(place: string): string {
  return place.split('.')[0] as string;
}

/** The use of a place that starts at this token, in any compiler's spelling. */
export function placeUseAt(tokens: Tokens, index: number): PlaceUse | undefined {
  const [first, second, third, fourth] = tokens.slice(index, index + 4);
  if (first?.text === '++' || first?.text === '--') {
    const use = placeUseAt(tokens, index + 1);
    return use && { ...use, isWrite: true };
  }
  if (!first?.isName) return undefined;
  if (first.text === 'this' && isDot(second) && third) return memberUse(third.text, tokens, index + 3);

  // A #field in a WeakMap: `_name.set(this, value)`.
  const [key, value] = split(fourth?.inner);
  if (isDot(second) && isThis(key) && (third?.text === 'get' || third?.text === 'set')) {
    return lowered(`#${first.text}`, value, tokens, index + 4);
  }

  // A helper: `define(this, "name", value)`, or `write(this, _name, value)` for a #field.
  const [target, [name, ...more] = [], stored] = split(second?.text === '(' ? second.inner : []);
  if (!isThis(target) || !name || more.length > 0) return undefined;
  if (name.text.startsWith('"')) return lowered(nameIn(name), describedValue(stored), tokens, index + 2);
  // tsc's helper for reading takes a last argument that says "field".
  const isRead = stored?.[0]?.text === '"f' && split(second?.inner).length === 3;
  return name.isName ? lowered(`#${name.text}`, isRead ? undefined : stored, tokens, index + 2) : undefined;
}

function isThis(tokens: Tokens | undefined): boolean {
  return tokens?.length === 1 && tokens[0]?.text === 'this';
}

/** The value in what may be a property descriptor. */
function describedValue(tokens: Tokens = []): Tokens {
  const entries = tokens[0]?.text === '{' ? split(tokens[0].inner) : [];
  const entry = (name: string): Tokens | undefined => entries.find(([key]) => key?.text === name);
  return (entry('writable') && entry('value')?.slice(2)) ?? tokens;
}

function lowered(field: string, stored: Tokens | undefined, tokens: Tokens, end: number): PlaceUse {
  return stored ? { place: field, stored, isWrite: true, end } : memberUse(field, tokens, end);
}

function memberUse(field: string, tokens: Tokens, next: number): PlaceUse {
  const member = isDot(tokens[next]) ? tokens[next + 1]?.text : undefined;
  const isKey = member !== undefined && tokens[next + 2]?.text !== '(';
  const place = isKey ? `${field}.${member}` : field;
  const end = isKey ? next + 2 : next;
  const operator = tokens[end]?.text ?? '';
  if (!ASSIGNMENTS.includes(operator)) {
    return { place, isWrite: UPDATES.test(operator) || MUTATORS.test(member ?? ''), end };
  }
  const stored = expressionAt(tokens, end + 1);
  return { place, stored, isWrite: true, end: end + 1 + stored.length };
}

/** Every use of a place in a method, a getter or a setter. */
export const placeUsesIn = memoized((method: object): PlaceUse[] => usesIn(functionSyntaxOf(method).body));

function usesIn(tokens: Tokens = []): PlaceUse[] {
  return tokens.flatMap(({ inner }, index) => [placeUseAt(tokens, index) ?? [], usesIn(inner)].flat());
}

/** The places that a property's getter reads; for a field, the field itself. */
export function placesBehind(type: Class, property: string): string[] {
  const getter = Reflect.get(descriptorOf(type.prototype, property) ?? {}, 'get') as object | undefined;
  return getter ? [...new Set(placeUsesIn(getter).map(({ place }) => place))] : [property];
}
