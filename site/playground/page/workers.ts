import { withBase } from 'vitepress';
import type { Compilation, Job, Outcome } from '../messages.js';

const RUN_SECONDS = 3;
const COMPILE_SECONDS = 60;

function start(name: string, fail: (error: Error) => void): Worker {
  const worker = new Worker(withBase(`/workers/${name}.js`));
  worker.onerror = (event) => {
    event.preventDefault();
    fail(new Error(event.message ?? `The ${name} could not be loaded.`));
  };
  return worker;
}

/** Keeps its worker, as TypeScript is slow to load. It takes one source at a time. */
export class Compiler {
  #worker: Worker | undefined;
  #fail: (error: Error) => void = () => {};

  async compile(source: string): Promise<Compilation> {
    const worker = (this.#worker ??= start('compiler', (error) => this.#fail(error)));
    const late = new Error(`The compiler did not answer within ${COMPILE_SECONDS} seconds.`);
    const timer = setTimeout(() => this.#fail(late), COMPILE_SECONDS * 1000);
    try {
      return await new Promise((resolve, reject) => {
        this.#fail = reject;
        worker.onmessage = ({ data }) => resolve(data);
        worker.postMessage(source);
      });
    } catch (error) {
      this.stop();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}

/** Each run has a new worker, as decorators write to global stores. */
export function runInWorker(job: Job): Promise<Outcome> {
  let worker: Worker;
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<Outcome>((resolve, reject) => {
    const late = new Error(`Stopped after ${RUN_SECONDS} seconds. Does the code have an endless loop?`);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Outcome | 'started'>) => {
      // The time that the worker takes to load is not the code's fault.
      if (data === 'started') timer = setTimeout(() => reject(late), RUN_SECONDS * 1000);
      else resolve(data);
    };
    worker = start('runner', reject);
    worker.postMessage(job, [port2]);
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}
