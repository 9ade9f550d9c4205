/** Runs one rule on one value: at most once per call, and in its turn if it is async. */
import { classOf } from '../model/class.js';
import { definitionError } from '../model/definition-error.js';
import { isMissing, isThenable } from '../model/kinds.js';
import type { Rule } from '../model/rule.js';
import type { Path } from './path.js';
import { TaskQueue } from './task-queue.js';
import { Breach } from './violation.js';
import type { Finding, Spot } from './walk.js';

/** False if the rule is known to have failed. */
export function applyRule(rule: Rule, value: unknown, spot: Spot, path: Path): boolean {
  const history = spot.walk.opened?.history;
  if (!history) return !(trial(rule, value, spot, path) instanceof Breach);

  const outcomes = entry(entry(history, spot.object), rule);
  const place = JSON.stringify([spot.property, spot.isKey, path.steps(spot.depth).map(({ key }) => key)]);
  const earlier = outcomes.get(place);
  // Listed again so that a sequence stops on it. The final list holds it once.
  if (earlier) spot.walk.ledger.findings.push(earlier);
  else if (!outcomes.has(place)) outcomes.set(place, trial(rule, value, spot, path));
  return !(outcomes.get(place) instanceof Breach);
}

export function isAsync(rule: Rule, { walk }: Spot): boolean {
  return rule.async === true || walk.opened?.asyncRules.has(rule) === true;
}

/** Whether the call can wait for something async. A sync call throws instead of skipping it. */
export function canWait(name: string, { walk, object, property }: Spot): boolean {
  const { async } = walk.call;
  if (async === 'await' || async === 'skip') return async === 'await';
  throw definitionError(classOf(object), property, `'${name}' is asynchronous. ${async}.`);
}

function trial(rule: Rule, value: unknown, spot: Spot, path: Path): Finding | undefined {
  const { walk } = spot;
  if (rule.missing === 'fails' && isMissing(value)) return walk.report(rule, value, spot, path);
  if (isAsync(rule, spot)) {
    if (!canWait(rule.name, spot)) return undefined;
    const { ledger } = walk;
    ledger.queue ??= new TaskQueue(walk.settings.limits.concurrency);
    return whenJudged(
      ledger.queue.run(() => ledger.stopped || rule.test(value, spot)),
      rule,
      value,
      spot,
      path,
    );
  }

  const verdict = rule.test(value, spot);
  if (verdict === true) return undefined;
  if (!isThenable(verdict)) return verdict ? undefined : walk.report(rule, value, spot, path);
  walk.ledger.asyncRules.add(rule);
  verdict.then(undefined, () => undefined);
  return canWait(rule.name, spot) ? whenJudged(verdict, rule, value, spot, path) : undefined;
}

function whenJudged(
  verdict: PromiseLike<boolean>,
  rule: Rule,
  value: unknown,
  spot: Spot,
  path: Path,
): Finding {
  const { walk } = spot;
  let held = true;
  let breach: Breach | undefined;
  const report = (): void => {
    if (breach) walk.ledger.findings.push(breach);
    else if (!held) breach = walk.report(rule, value, spot, path);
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
