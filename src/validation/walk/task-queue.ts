/** Runs tasks in order, a bounded number at a time. */
export class TaskQueue {
  #free: number;
  readonly #waiting: (() => void)[] = [];
  #next = 0;

  constructor(concurrency: number) {
    this.#free = concurrency;
  }

  async run<T>(task: () => T | PromiseLike<T>): Promise<T> {
    if (this.#free >= 1) this.#free--;
    else await new Promise<void>((resume) => this.#waiting.push(resume));
    try {
      return await task();
    } finally {
      // An index, as `shift` takes linear time on a long queue.
      if (this.#next < this.#waiting.length) this.#waiting[this.#next++]?.();
      else this.#free++;
    }
  }
}
