import { onUnmounted, ref, shallowRef, watch, type Ref } from 'vue';
import type { Compilation, Outcome, Problem } from '../messages.js';
import { placeViolations, readPayload } from './payload.js';
import { Compiler, runInWorker } from './workers.js';

const PAUSE_MS = 300;

export interface Report extends Outcome {
  readonly payloadProblems: Problem[];
  readonly violationMarks: Problem[];
}

/** Keeps a report in step with the two texts. */
export function useReport(source: Ref<string>, payload: Ref<string>) {
  const report = shallowRef<Report>();
  const isBusy = ref(true);
  const compiler = new Compiler();
  let last: { text: string; compilation: Compilation } | undefined;
  let queue = Promise.resolve();

  async function outcomeOf(text: string, json: { value: unknown } | undefined): Promise<Outcome> {
    try {
      if (last?.text !== text) last = { text, compilation: await compiler.compile(text) };
      const { compilation } = last;
      return 'program' in compilation ? await runInWorker({ ...compilation, payload: json }) : compilation;
    } catch (error) {
      return { problems: [{ message: (error as Error).message }] };
    }
  }

  async function reportOn(code: string, text: string): Promise<Report> {
    const json = readPayload(text);
    const outcome = await outcomeOf(code, 'value' in json ? json : undefined);
    return {
      ...outcome,
      payloadProblems: 'problem' in json ? [json.problem] : [],
      violationMarks: outcome.violations ? placeViolations(outcome.violations, text) : [],
    };
  }

  watch(
    [source, payload],
    ([code, text], _before, onCleanup) => {
      let isCurrent = true;
      async function update(): Promise<void> {
        const next = isCurrent ? await reportOn(code, text) : undefined;
        if (!isCurrent) return;
        report.value = next;
        isBusy.value = false;
      }
      isBusy.value = true;
      const timer = setTimeout(() => (queue = queue.then(update)), PAUSE_MS);
      onCleanup(() => {
        isCurrent = false;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );
  onUnmounted(() => compiler.stop());
  return { report, isBusy };
}
