import { AsyncLocalStorage } from 'node:async_hooks';
import type { Class } from '../support/class.js';
import { refuseUnknownOptions } from '../support/option-names.js';
import { isThenable } from '../model/types/kinds.js';
import { suppression, type Suppression } from '../validation/suppression.js';

/** Narrows what is suppressed. */
export interface SuppressionOptions {
  /** Only this class, or these, and their subclasses. Default: every class. */
  readonly for?: Class | readonly Class[] | undefined;
  /** Only this many builds or fluent checks. Default: all of them. */
  readonly times?: number | undefined;
}

class Scope implements Suppression {
  readonly exempt: WeakSet<object>;
  readonly #classes: readonly Class[] | undefined;
  readonly #times: number;
  #left: number;
  isOpen = true;

  constructor(
    options: SuppressionOptions,
    readonly outer: Scope | undefined,
  ) {
    refuseUnknownOptions('A suppression', options, ['for', 'times']);
    const { for: classes, times = Infinity } = options;
    if (!(times >= 0)) throw new RangeError("The option 'times' must be 0 or more.");
    this.exempt = outer?.exempt ?? new WeakSet();
    this.#classes = classes && [classes].flat();
    this.#left = this.#times = times;
  }

  renew(): void {
    this.#left = this.#times;
    this.outer?.renew();
  }

  covers(type: Class): boolean {
    return this.#coversItself(type) || (this.outer?.covers(type) ?? false);
  }

  use(type: Class): void {
    if (this.#coversItself(type)) this.#left--;
    else this.outer?.use(type);
  }

  #coversItself(type: Class): boolean {
    const isMeant = this.#classes?.some((base) => type === base || type.prototype instanceof base) ?? true;
    return this.isOpen && this.#left >= 1 && isMeant;
  }
}

const running = new AsyncLocalStorage<Scope>();

/** Jest does not run a test inside its hooks' async context, so a suite's scope is kept here. */
let suiteScope: Scope | undefined;

function currentScope(): Scope | undefined {
  let scope = running.getStore();
  while (scope && !scope.isOpen) scope = scope.outer;
  return scope ?? suiteScope;
}

/**
 * Runs `action` with builders and fluent checks not validating, so that a test can build with only
 * the data it needs. `parse` and `validate` are never affected. It lasts until `action` has
 * finished, across awaits, and nothing that runs at the same time sees it.
 *
 * @returns What `action` returns.
 * @example
 * ```ts
 * const era = suppressValidation(() => builderFor(Era).name('Jurassic').build(), { for: Era });
 * ```
 */
export function suppressValidation<T>(action: () => T, options: SuppressionOptions = {}): T {
  suppression.current = currentScope;
  const scope = new Scope(options, currentScope());
  const close = (): void => {
    scope.isOpen = false;
  };
  try {
    const result = running.run(scope, action);
    if (isThenable(result)) return Promise.resolve(result).finally(close) as T;
    close();
    return result;
  } catch (error) {
    close();
    throw error;
  }
}

type Hook = (action: () => void) => void;

/**
 * {@link suppressValidation} for every test of the `describe` that calls it. `times` counts per
 * test. With `test.concurrent`, call `suppressValidation` in each test instead.
 *
 * @example
 * ```ts
 * describe('timeline', () => {
 *   suppressValidationInSuite({ for: Era });
 * });
 * ```
 */
export function suppressValidationInSuite(options: SuppressionOptions = {}): void {
  const { beforeAll, beforeEach, afterAll } = globalThis as Partial<
    Record<'beforeAll' | 'beforeEach' | 'afterAll', Hook>
  >;
  if (!beforeAll || !beforeEach || !afterAll) {
    throw new Error("suppressValidationInSuite needs Jest's global hooks. Call it inside a describe.");
  }
  const open = (): void => {
    suiteScope = new Scope(options, suiteScope);
  };
  const close = (): void => {
    suiteScope = suiteScope?.outer;
  };
  suppression.current = currentScope;
  beforeAll(open);
  beforeEach(() => suiteScope?.renew());
  afterAll(close);
}
