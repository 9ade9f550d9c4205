/** The module's class, whose hooks fit the set-up into an application as it starts. */
import {
  Dependencies,
  Module,
  type NestModule,
  type OnApplicationBootstrap,
  ValidationPipe as StockPipe,
} from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { definitionError } from '../../support/definition-error.js';
import { isIdOf } from './argument-types.js';
import { globalInterceptor, hasOwnInterceptors, putInnermost } from './interceptor.js';
import { RequestParser } from './request-parser.js';
import { Responses } from './responses.js';
import { argumentsOf, type Handler, handlersIn, isResolver, isRoute } from './routes.js';
import { serializingIn } from './serializer-options.js';
import { Setup } from './setup.js';
import { ValidationPipe as StrictPipe } from './validation-pipe.js';
import { ViolationFilter } from './violation-filter.js';

export class Installer implements NestModule, OnApplicationBootstrap {
  private readonly responses: Responses;

  constructor(
    private readonly setup: Setup,
    private readonly config: ApplicationConfig,
    private readonly modules: ModulesContainer,
    private readonly host: HttpAdapterHost,
  ) {
    this.responses = new Responses(setup.settings, serializingIn(config, modules));
  }

  /** Nest calls this after `main` has added its own pipes and interceptors, and before it reads the routes. */
  configure(): void {
    const { setup, config, responses } = this;
    if (config.getGlobalPipes().some((pipe) => pipe instanceof StockPipe || pipe instanceof StrictPipe))
      throw new TypeError(
        'BuilderForModule brings its own ValidationPipe. Remove yours, and give its options to forRoot.',
      );

    config.addGlobalInterceptor(
      globalInterceptor({
        stateFor: (context) => setup.stateFor(context),
        write: (result, context) => responses.write(result, context),
        exceptionFor: (error, context) => setup.exceptionFor(error, context),
      }),
    );
    for (const handler of handlersIn(this.modules))
      if (isRoute(handler) && hasOwnInterceptors(handler)) putInnermost(handler.method);
    // The last filter has the first say, so the application's own keep theirs.
    config.getGlobalFilters().unshift(new ViolationFilter(setup, this.host.httpAdapter));
    responses.sendScalarsAsJson(this.host.httpAdapter);
  }

  /** GraphQL's fields are not known any earlier. */
  onApplicationBootstrap(): void {
    const parser = new RequestParser(this.setup.requestOptions);
    for (const handler of handlersIn(this.modules)) {
      this.responses.prepare(handler);
      this.prepareArguments(handler, parser);
    }
  }

  private prepareArguments(handler: Handler, parser: RequestParser): void {
    for (const metadata of argumentsOf(handler)) {
      const argument = this.setup.typeOf(metadata);
      if (!argument) continue;
      if (!isIdOf(argument, '', metadata)) parser.prepare(argument, metadata, isResolver(handler));
      else if (metadata.type === 'param' && !metadata.hasPipes && this.config.getGlobalPipes().length === 1) {
        const problem = `the path's '${metadata.data}' is text, and no pipe makes a ${metadata.metatype?.name} of it. Add one, or make the class a @ValueObject.`;
        throw definitionError(handler.owner, handler.name, problem);
      }
    }
  }
}

Module({})(Installer);
Dependencies(Setup, ApplicationConfig, ModulesContainer, HttpAdapterHost)(Installer);
// It is the name that Nest's log shows.
Object.defineProperty(Installer, 'name', { value: 'BuilderForModule' });
