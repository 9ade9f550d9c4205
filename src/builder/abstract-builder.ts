import { invalidResultOf } from '../instance/invoke.js';
import { modelOf } from '../model/class-model.js';
import { classOf } from '../support/class.js';
import { definitionError } from '../support/definition-error.js';
import { isObject } from '../model/types/kinds.js';
import { settingsOf, type ValidationOptions } from '../plan/options.js';
import type { Result } from '../report/violation.js';
import { UNBUILT } from './builder-type.js';
import { ASYNC, finish, SYNC } from './finish.js';
import type { BuildContext, Unbuilt } from './make/build-context.js';
import { builtOrThrow } from './make/conclude-build.js';

/**
 * The base of a builder written by hand. Implement `buildInternal`; `build` validates what it
 * returns. The builder can stand wherever a nested `builderFor` can.
 *
 * @example
 * ```ts
 * class EraBuilder extends AbstractBuilder<Era> {
 *   #name = '';
 *   named(name: string): this {
 *     this.#name = name;
 *     return this;
 *   }
 *   protected buildInternal(): Era {
 *     checksFor(Era).notEmpty('name', this.#name).assertValid();
 *     return new Era(this.#name);
 *   }
 * }
 * ```
 */
export abstract class AbstractBuilder<T extends object> {
  /** Makes the instance. The violations of a failed `checksFor` here count as the build's. */
  protected abstract buildInternal(): T;

  /** Makes an instance and validates it. Throws a `ConstraintViolationError` if it is invalid. */
  build(options?: ValidationOptions): T {
    return builtOrThrow(this.tryBuild(options), classOf(this));
  }

  /** `build`, with a result in place of an exception. */
  tryBuild(options?: ValidationOptions): Result<T> {
    return finish<T>(this as Unbuilt, settingsOf(options), SYNC) as Result<T>;
  }

  /** `build` for a class that has async constraints. */
  async buildAsync(options?: ValidationOptions): Promise<T> {
    return builtOrThrow(await finish<T>(this as Unbuilt, settingsOf(options), ASYNC), classOf(this));
  }

  /** `buildAsync`, with a result in place of an exception. */
  async tryBuildAsync(options?: ValidationOptions): Promise<Result<T>> {
    return finish<T>(this as Unbuilt, settingsOf(options), ASYNC);
  }

  get [UNBUILT](): unknown {
    return (context: BuildContext): unknown => {
      let made: unknown;
      try {
        made = this.buildInternal();
      } catch (error) {
        return invalidResultOf(error);
      }
      if (!isObject(made) || made instanceof Promise) {
        throw definitionError(classOf(this), 'buildInternal', 'it must return the instance itself.');
      }
      if (modelOf(classOf(made)).immutable) (context.immutables ??= []).push(made);
      return context.suppressible(classOf(made), () => made);
    };
  }
}
