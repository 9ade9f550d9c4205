/** Runs a walk's passes, and puts what they find in order. */
import { isThenable } from '../../model/types/kinds.js';
import type { Selection } from '../../plan/selection.js';
import { ReportedViolation, type Violation } from '../../report/violation.js';
import { STOP, type Finding, type Walk } from './walk.js';

export type Eventually<T> = T | PromiseLike<T>;

/** Sync and async calls share their code: a result is a promise only if something was async. */
export function whenReady<T, Next>(
  result: Eventually<T>,
  next: (value: T) => Eventually<Next>,
): Eventually<Next> {
  return isThenable(result) ? result.then(next) : next(result);
}

/** Calls `pass` for the walk's groups, then for each step of its sequences. */
export function examine(walk: Walk, pass: (selection: Selection) => void): Eventually<Violation[]> {
  try {
    eachPass(walk.settings.selection, walk, pass);
  } catch (error) {
    halt(walk, error);
  }

  const state = walk.stateIfAny;
  if (!state) return [];
  const { findings, history } = state;
  const isFinal = !history && findings.every((finding) => finding instanceof ReportedViolation);
  return isFinal ? findings : resolveDeferred(walk, findings.reverse(), new Set());
}

/** Ends the walk, so that queued async rules do not start, and passes on what users threw. */
function halt(walk: Walk, error: unknown): void {
  walk.state.stopped = true;
  if (error !== STOP) throw error;
}

export function eachPass(selection: Selection, walk: Walk, pass: (selection: Selection) => void): void {
  if (selection.sequences.length > 0) keepHistory(walk);
  if (selection.groups.length > 0) pass(selection);
  for (const steps of selection.sequences) inSequence(steps, walk, pass);
}

export function keepHistory(walk: Walk): void {
  walk.state.history ??= new Map();
}

/** Runs steps in order until one has violations, which may be known only later. */
export function inSequence<Step>(steps: readonly Step[], walk: Walk, run: (step: Step) => void): void {
  const { state } = walk;
  for (const [index, step] of steps.entries()) {
    const start = state.findings.length;
    run(step);
    const found = state.findings.slice(start);
    if (found.length === 0) continue;
    if (found.some((finding) => finding instanceof ReportedViolation)) return;

    let before = 0;
    state.findings.splice(start, 0, { ceiling: 0, resume: () => (before = state.placed) });
    walk.defer(() => {
      if (state.placed === before) inSequence(steps.slice(index + 1), walk, run);
    });
    return;
  }
}

/** Replaces each piece of deferred work by what it finds. `pending` is a stack. */
function resolveDeferred(
  walk: Walk,
  pending: Finding[],
  violations: Set<Violation>,
): Eventually<Violation[]> {
  const { state } = walk;
  for (let finding = pending.pop(); finding; finding = pending.pop()) {
    if (finding instanceof ReportedViolation) {
      state.placed++;
      violations.add(finding);
    } else if (state.stopped) {
      continue;
    } else if (finding.wait) {
      const { wait } = finding;
      finding.wait = undefined;
      pending.push(finding);
      return wait.then(
        () => resolveDeferred(walk, pending, violations),
        (error: unknown) => {
          state.stopped = true;
          throw error;
        },
      );
    } else {
      state.findings = [];
      walk.ceiling = finding.ceiling;
      try {
        finding.resume();
      } catch (error) {
        halt(walk, error);
      }
      for (const found of state.findings.reverse()) pending.push(found);
    }
  }
  return [...violations];
}
