/** Runs one rule on one value: at most once per call, and in its turn if it is async. */
import { classOf } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import type { Rule } from '../../rules/rule.js';
import { isMissing, isThenable } from '../../model/types/kinds.js';
import type { Path } from '../../report/path.js';
import { ReportedViolation } from '../../report/violation.js';
import { TaskQueue } from './task-queue.js';
import type { Finding, Location } from './walk.js';

/** False if the rule is known to have failed. */
export function applyRule(rule: Rule, value: unknown, location: Location, path: Path): boolean {
  const history = location.walk.stateIfAny?.history;
  if (!history) return !(runRule(rule, value, location, path) instanceof ReportedViolation);

  const outcomes = entry(entry(history, location.object), rule);
  const place = JSON.stringify([
    location.property,
    location.isKey,
    path.steps(location.depth).map(({ key }) => key),
  ]);
  const earlier = outcomes.get(place);
  // Listed again so that a sequence stops on it. The final list holds it once.
  if (earlier) location.walk.state.findings.push(earlier);
  else if (!outcomes.has(place)) outcomes.set(place, runRule(rule, value, location, path));
  return !(outcomes.get(place) instanceof ReportedViolation);
}

export function isAsync(rule: Rule, { walk }: Location): boolean {
  return rule.async === true || walk.stateIfAny?.asyncRules?.has(rule) === true;
}

/** Whether the call can wait for something async. A sync call throws instead of skipping it. */
export function canWait(name: string, { walk, object, property }: Location): boolean {
  const { async } = walk.call;
  if (async === 'await' || async === 'skip') return async === 'await';
  throw definitionError(classOf(object), property, `'${name}' is asynchronous. ${async}.`);
}

function runRule(rule: Rule, value: unknown, location: Location, path: Path): Finding | undefined {
  const { walk } = location;
  if (rule.missing === 'fails' && isMissing(value)) return walk.report(rule, value, location, path);
  if (isAsync(rule, location)) {
    if (!canWait(rule.name, location)) return undefined;
    const { state } = walk;
    state.queue ??= new TaskQueue(walk.settings.limits.concurrency);
    return whenDecided(
      state.queue.run(() => state.stopped || rule.test(value, location)),
      rule,
      value,
      location,
      path,
    );
  }

  const verdict = rule.test(value, location);
  if (verdict === true) return undefined;
  if (!isThenable(verdict)) return verdict ? undefined : walk.report(rule, value, location, path);
  (walk.state.asyncRules ??= new Set()).add(rule);
  verdict.then(undefined, () => undefined);
  return canWait(rule.name, location) ? whenDecided(verdict, rule, value, location, path) : undefined;
}

function whenDecided(
  verdict: PromiseLike<boolean>,
  rule: Rule,
  value: unknown,
  location: Location,
  path: Path,
): Finding {
  const { walk } = location;
  let held = true;
  let violation: ReportedViolation | undefined;
  const report = (): void => {
    if (violation) walk.state.findings.push(violation);
    else if (!held) violation = walk.report(rule, value, location, path);
  };
  return walk.defer(
    report,
    verdict.then((result) => (held = result)),
  );
}

function entry<Key, InnerKey, Value>(map: Map<Key, Map<InnerKey, Value>>, key: Key): Map<InnerKey, Value> {
  const inner = map.get(key) ?? new Map<InnerKey, Value>();
  map.set(key, inner);
  return inner;
}
