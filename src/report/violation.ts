import { failure, type Attributes, type Rule, type Site } from '../rules/rule.js';
import { clip, Path, type Segment } from './path.js';

/** One broken rule, and where it was broken. */
export interface Violation {
  /** Such as `items[1].quantity` or `prices[eur]`; `''` for the object itself. */
  readonly path: string;
  readonly segments: (string | number)[];
  /** Such as `Length`; `Type` for a wrong type; class-validator's own name for its rules. */
  readonly constraint: string;
  readonly attributes: Readonly<Record<string, unknown>>;
  readonly message: string;
  /** Readable, but left out by `JSON.stringify` and `console.log`, as it may be a secret. */
  readonly value: unknown;
}

/** What `tryBuild` and `tryParse` return. */
export type Result<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly violations: Violation[] };

/** Where a message was made, and in which language. */
export interface MessageSite extends Site {
  readonly locale: string;
  /** The value is a key of the property's collection. */
  readonly isKey: boolean;
}

interface Origin {
  readonly rule: Rule;
  readonly steps: Pick<Path, 'key' | 'isElement'>[];
  readonly site?: MessageSite | undefined;
}

const LONGEST_MESSAGE = 2000;
const DEEPEST_EAGER_PATH = 1000;

export class ReportedViolation implements Violation {
  declare readonly path: string;
  declare readonly segments: Segment[];
  declare readonly constraint: string;
  declare readonly attributes: Attributes;
  declare readonly message: string;
  readonly #value: unknown;
  readonly #rule: Rule;
  readonly #place: Path;
  readonly #site: MessageSite | undefined;

  constructor(rule: Rule, value: unknown, place: Path, message: string, site?: MessageSite) {
    this.path = place.text;
    if (place.depth <= DEEPEST_EAGER_PATH) this.segments = place.segments;
    else Object.defineProperty(this, 'segments', { get: () => place.segments, enumerable: true });
    this.constraint = rule.name;
    this.attributes = rule.attributes;
    this.message = clip(message, LONGEST_MESSAGE);
    this.#value = value;
    this.#rule = rule;
    this.#place = place;
    this.#site = site;
  }

  get value(): unknown {
    return this.#value;
  }

  /** The rule and the steps behind a violation, even one that a user has made. */
  static originOf(violation: Violation): Origin {
    if (#rule in violation)
      return { rule: violation.#rule, steps: violation.#place.steps(), site: violation.#site };
    const steps = violation.segments.map((key) => ({ key, isElement: typeof key === 'number' }));
    return { rule: failure(violation.constraint, violation.attributes), steps };
  }

  /** A bigint among the attributes would make `JSON.stringify` throw. */
  toJSON(): object {
    const { path, segments, constraint, message } = this;
    const attributes = Object.entries(this.attributes).map(([name, value]) => [name, spell(value)]);
    return { path, segments, constraint, attributes: Object.fromEntries(attributes) as object, message };
  }
}

/** The same violation, seen from an object that holds its subject at `base`. */
export function movedTo(violation: Violation, base: Path, message = violation.message): ReportedViolation {
  const { rule, steps, site } = ReportedViolation.originOf(violation);
  const place = steps.reduce<Path>((parent, { key, isElement }) => new Path(parent, key, isElement), base);
  return new ReportedViolation(rule, violation.value, place, message, site);
}

function spell(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(spell);
  return typeof value === 'bigint' ? String(value) : value;
}
