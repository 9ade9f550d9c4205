import { type DynamicModule, type InjectionToken, type ModuleMetadata } from '@nestjs/common';
import { APP_PIPE, ModulesContainer } from '@nestjs/core';
import { Installer } from './installer.js';
import type { ModuleOptions, ModuleRequest } from './module-options.js';
import { registerSetup, Setup } from './setup.js';

/** The options of {@link BuilderForModule.forRootAsync}. */
export interface AsyncModuleOptions<Request = ModuleRequest> {
  readonly imports?: ModuleMetadata['imports'];
  readonly inject?: readonly InjectionToken[];
  readonly useFactory: (...injected: never[]) => ModuleOptions<Request> | Promise<ModuleOptions<Request>>;
}

let importCount = 0;

/**
 * Validates requests, writes responses and answers violations, for every route of an application.
 *
 * @example
 * ```ts
 * @Module({ imports: [BuilderForModule.forRoot({ naming: 'snake_case', context: (request) => request.user })] })
 * class AppModule {}
 * ```
 */
export class BuilderForModule {
  /** Takes the options of the pipe that `pipe` names, by default the strict one. */
  static forRoot<Request = ModuleRequest>(options: ModuleOptions<Request> = {}): DynamicModule {
    return BuilderForModule.forRootAsync({ useFactory: () => options });
  }

  /**
   * {@link BuilderForModule.forRoot}, with options that depend on other providers.
   *
   * @example
   * ```ts
   * BuilderForModule.forRootAsync({
   *   imports: [UsersModule],
   *   inject: [Users],
   *   useFactory: (users: Users) => ({ context: (request) => ({ users, user: request.user }) }),
   * });
   * ```
   */
  static forRootAsync<Request = ModuleRequest>(options: AsyncModuleOptions<Request>): DynamicModule {
    const { imports = [], inject = [], useFactory } = options;
    const makeSetup = async (modules: ModulesContainer, ...injected: never[]): Promise<Setup> => {
      const setup = new Setup(await useFactory(...injected));
      registerSetup(modules, setup);
      return setup;
    };
    return {
      module: Installer,
      imports,
      providers: [
        { provide: Setup, inject: [ModulesContainer, ...inject], useFactory: makeSetup },
        { provide: APP_PIPE, useExisting: Setup },
        // NestJS 10 takes imports that read alike for one, and would drop the options of a second.
        { provide: 'builder-for/import', useValue: ++importCount },
      ],
    };
  }
}
