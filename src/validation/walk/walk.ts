/** The state of one call: what it has found, seen and put off. */
import { failure, type Rule } from '../../rules/rule.js';
import type { Planner } from '../../plan/check-plan.js';
import type { Settings } from '../../plan/options.js';
import { messageAt, messageFor } from '../../report/messages.js';
import { ROOT, type Path } from '../../report/path.js';
import { type MessageSite, ReportedViolation } from '../../report/violation.js';
import type { TaskQueue } from './task-queue.js';
import { Visits } from './visits.js';

/** What sort of call a walk serves. */
export interface Call {
  readonly plans: Planner;
  /** What to do on meeting an async rule: wait, leave it to a later call, or throw this advice. */
  readonly async: 'await' | 'skip' | `Use ${string}`;
  /** A child of another class than the declared one is judged by the declared one's rules, as a literal is. */
  readonly byOutline?: boolean;
}

/** Work that was put off, because it is async or too deep for the stack. It keeps its place. */
export interface Deferred {
  wait?: PromiseLike<unknown> | undefined;
  readonly ceiling: number;
  resume(): void;
}

export type Finding = ReportedViolation | Deferred;

/** How many levels are walked by recursion before the rest is put off. */
export const STRETCH = 100;

/** Thrown to end a walk early. It never leaves the library. */
export const STOP = new Error('Enough violations');

/** What only an eventful walk needs. It is made on demand, to keep the usual call cheap. */
class WalkState {
  findings: Finding[] = [];
  violations = 0;
  /** How many violations have taken their final place. */
  placed = 0;
  /** Some value was missing or mistyped, so code that reads it may trip. */
  hasUnusableValues = false;
  stopped = false;

  queue: TaskQueue | undefined;
  /** Validators that turned out to be async without saying so. */
  asyncRules: Set<Rule> | undefined;
  /** Kept once a walk has several passes: what each rule found, by object and place. */
  history: Map<object, Map<Rule, Map<string, Finding | undefined>>> | undefined;
  /** Objects that are not to be checked. */
  exempt: WeakSet<object> | undefined;
}

export class Walk {
  declare readonly settings: Settings;
  declare readonly call: Call;
  /** The depth past which work is put off. */
  declare ceiling: number;
  declare stateIfAny: WalkState | undefined;
  declare now: Date | undefined;
  declare private firstObject: object | undefined;
  declare private firstPlan: object | undefined;
  declare private visits: Visits | undefined;

  constructor(settings: Settings, call: Call) {
    this.settings = settings;
    this.call = call;
    this.ceiling = STRETCH;
    this.stateIfAny = this.now = this.firstObject = this.firstPlan = this.visits = undefined;
  }

  get state(): WalkState {
    return (this.stateIfAny ??= new WalkState());
  }

  /** Notes a visit, and tells whether it is the first of this plan to this object. */
  enter(object: object, plan: object): boolean {
    if (this.firstObject === undefined) {
      this.firstObject = object;
      this.firstPlan = plan;
      return true;
    }
    if (this.firstObject === object && this.firstPlan === plan) return false;
    if (this.visits) return this.visits.add(object, plan);
    this.visits = new Visits(object, plan);
    return true;
  }

  defer(resume: () => void, wait?: PromiseLike<unknown>, ceiling = this.ceiling): Deferred {
    // It is awaited in its turn; until then a rejection must not count as unhandled.
    wait?.then(undefined, () => undefined);
    const deferred = { wait, ceiling, resume };
    this.state.findings.push(deferred);
    return deferred;
  }

  report(rule: Rule, value: unknown, location: Location, path: Path): ReportedViolation {
    const message = messageAt(rule, value, location, this.settings.locale);
    return this.add(new ReportedViolation(rule, value, path, message, location), location);
  }

  add(violation: ReportedViolation, site: MessageSite): ReportedViolation {
    const { state, settings } = this;
    const max = settings.limits.violations;
    if (++state.violations > max) {
      const limit = failure('Limit', { limit: 'violations', max }, 'Limit.violations');
      const message = messageFor(limit, undefined, site, settings.locale);
      state.findings.push(new ReportedViolation(limit, undefined, ROOT, message, site));
      throw STOP;
    }
    state.findings.push(violation);
    if (settings.failFast) throw STOP;
    return violation;
  }
}

/** The property that is being checked. */
export class Location implements MessageSite {
  declare readonly walk: Walk;
  declare readonly object: object;
  declare readonly property: string;
  /** The depth of the object. */
  declare readonly depth: number;
  declare readonly isKey: boolean;

  constructor(walk: Walk, object: object, property: string, depth: number, isKey = false) {
    this.walk = walk;
    this.object = object;
    this.property = property;
    this.depth = depth;
    this.isKey = isKey;
  }

  get context(): unknown {
    return this.walk.settings.context;
  }

  get locale(): string {
    return this.walk.settings.locale;
  }

  get timeZone(): string | undefined {
    return this.walk.settings.timeZone;
  }

  now(): Date {
    return (this.walk.now ??= this.walk.settings.clock());
  }
}
