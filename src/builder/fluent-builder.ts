/** The object behind `builderFor`. */
import type { ValidationOptions } from '../plan/options.js';
import type { Path } from '../report/path.js';
import type { Result } from '../report/violation.js';
import type { BuilderState, Modes } from './builder-state.js';
import { UNBUILT } from './builder-type.js';
import { ASYNC, finishState, SYNC } from './finish.js';
import type { BuildContext } from './make/build-context.js';
import { builtOrThrow } from './make/conclude-build.js';
import { make } from './make/make.js';
import { enforceModes } from './modes.js';

/** What promises, JSON and test runners look for on any object. */
const PROBES = /^(?:then|toJSON|inspect|asymmetricMatch|\$\$typeof|@@.*)$/;

const MOST_CACHED_SETTERS = 4096;

export class FluentBuilder {
  readonly #state: BuilderState;

  constructor(state: BuilderState) {
    this.#state = state;
  }

  build(options?: ValidationOptions): unknown {
    return builtOrThrow(this.tryBuild(options), this.#state.source);
  }

  tryBuild(options?: ValidationOptions): Result<unknown> {
    return finishState(this, this.#state, options, SYNC) as Result<unknown>;
  }

  async buildAsync(options?: ValidationOptions): Promise<unknown> {
    return builtOrThrow(await this.tryBuildAsync(options), this.#state.source);
  }

  async tryBuildAsync(options?: ValidationOptions): Promise<Result<unknown>> {
    return finishState(this, this.#state, options, ASYNC);
  }

  set(name: string, value: unknown): this {
    const state = this.#state;
    if (state.modes) enforceModes(state, state.modes, name, value, false);
    state.record(name, value, false);
    return this;
  }

  add(name: string, ...elements: unknown[]): this {
    const state = this.#state;
    if (state.modes) enforceModes(state, state.modes, name, elements, true);
    state.record(name, elements, true);
    return this;
  }

  clone(): FluentBuilder {
    return new FluentBuilder(this.#state.clone());
  }

  eager(options: ValidationOptions = {}): this {
    return this.#switchOn({ eager: options });
  }

  requiring(...names: string[]): this {
    return this.#switchOn({ required: [...(this.#state.modes?.required ?? []), ...names] });
  }

  inOrder(...names: string[]): this {
    return this.requiring(...names).#switchOn({ order: [...(this.#state.modes?.order ?? []), ...names] });
  }

  [UNBUILT](context: BuildContext, path: Path): unknown {
    return make(this.#state, context, path);
  }

  /** Names the properties that are set, but not their values, which may be secrets. */
  toString(): string {
    const names = new Set(this.#state.entries().map(({ name }) => name));
    return `Builder<${this.#state.source.name}>(${[...names].join(', ')})`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  #switchOn(modes: Modes): this {
    this.#state.modes = { ...this.#state.modes, ...modes };
    return this;
  }
}

let cachedSetters = 0;

// Any name that the builder lacks reaches this Proxy, which makes it a setter. The setter is then
// kept on the prototype, so later calls are ordinary method calls.
Object.setPrototypeOf(
  FluentBuilder.prototype,
  new Proxy(
    {},
    {
      get(base, name, receiver): unknown {
        if (typeof name === 'symbol' || name in base || PROBES.test(name))
          return Reflect.get(base, name, receiver);
        function setter(this: FluentBuilder, value: unknown): FluentBuilder {
          return this.set(name as string, value);
        }
        if (cachedSetters++ < MOST_CACHED_SETTERS)
          Object.defineProperty(FluentBuilder.prototype, name, { value: setter });
        return setter;
      },
    },
  ),
);
