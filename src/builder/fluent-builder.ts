/** The object behind `builderFor`. */
import type { ValidationOptions } from '../validation/options.js';
import type { Path } from '../validation/path.js';
import type { Result } from '../validation/violation.js';
import type { Assembly } from './assembly.js';
import { UNBUILT } from './builder-type.js';
import { ASYNC, builtOrThrow, finishRecipe, SYNC } from './finish.js';
import { make } from './make.js';
import type { Recipe, Terms } from './recipe.js';
import { enforceTerms } from './terms.js';

/** What promises, JSON and test runners look for on any object. */
const PROBES = /^(?:then|toJSON|inspect|asymmetricMatch|\$\$typeof|@@.*)$/;

const MOST_CACHED_SETTERS = 4096;

export class FluentBuilder {
  readonly #recipe: Recipe;

  constructor(recipe: Recipe) {
    this.#recipe = recipe;
  }

  build(options?: ValidationOptions): unknown {
    return builtOrThrow(this.tryBuild(options), this.#recipe.source);
  }

  tryBuild(options?: ValidationOptions): Result<unknown> {
    return finishRecipe(this, this.#recipe, options, SYNC) as Result<unknown>;
  }

  async buildAsync(options?: ValidationOptions): Promise<unknown> {
    return builtOrThrow(await finishRecipe(this, this.#recipe, options, ASYNC), this.#recipe.source);
  }

  set(name: string, value: unknown): this {
    const recipe = this.#recipe;
    if (recipe.terms) enforceTerms(recipe, recipe.terms, name, value, false);
    recipe.record(name, value, false);
    return this;
  }

  add(name: string, ...elements: unknown[]): this {
    const recipe = this.#recipe;
    if (recipe.terms) enforceTerms(recipe, recipe.terms, name, elements, true);
    recipe.record(name, elements, true);
    return this;
  }

  clone(): FluentBuilder {
    return new FluentBuilder(this.#recipe.clone());
  }

  eager(options: ValidationOptions = {}): this {
    return this.#agree({ eager: options });
  }

  requiring(...names: string[]): this {
    return this.#agree({ required: [...(this.#recipe.terms?.required ?? []), ...names] });
  }

  inOrder(...names: string[]): this {
    return this.requiring(...names).#agree({ order: [...(this.#recipe.terms?.order ?? []), ...names] });
  }

  [UNBUILT](assembly: Assembly, path: Path): unknown {
    return make(this.#recipe, assembly, path);
  }

  /** Names the properties that are set, but not their values, which may be secrets. */
  toString(): string {
    const names = new Set(this.#recipe.entries().map(({ name }) => name));
    return `Builder<${this.#recipe.source.name}>(${[...names].join(', ')})`;
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }

  #agree(terms: Terms): this {
    this.#recipe.terms = { ...this.#recipe.terms, ...terms };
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
