/** What `@SerializeOptions` and a `ClassSerializerInterceptor` ask of a route's response. */
import { ClassSerializerInterceptor, type ClassSerializerContextOptions } from '@nestjs/common';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { isValueObject } from '../../model/class-settings.js';
import {
  transformerDeclarationsOf,
  transformerLookup,
  transformerPropertiesOf,
} from '../../stores/transformer-store.js';
import type { Class } from '../../support/class.js';
import { cachedPerClass } from '../../support/model-cache.js';
import { interceptorsOf } from './interceptor.js';

export interface Serializing {
  readonly options: ClassSerializerContextOptions;
  /** A `ClassSerializerInterceptor` gets the result after we have written it. */
  readonly hasSerializer: boolean;
}

export type SerializingOf = (owner: Class, method: object) => Serializing;

/** Of several serializers, only the innermost would have seen instances. */
export function serializingIn(config: ApplicationConfig, modules: ModulesContainer): SerializingOf {
  const instanceOf = (interceptor: unknown): unknown =>
    typeof interceptor === 'function'
      ? [...modules.values()].map(({ injectables }) => injectables.get(interceptor)?.instance).find(Boolean)
      : interceptor;
  return (owner, method) => {
    const serializer = [
      ...config.getGlobalInterceptors(),
      ...config.getGlobalRequestInterceptors().map(({ instance }) => instance),
      ...[owner, method].flatMap(interceptorsOf).map(instanceOf),
    ].findLast((each) => each instanceof ClassSerializerInterceptor);
    const defaults = serializer && (Reflect.get(serializer, 'defaultOptions') as object | undefined);
    return {
      options: { ...defaults, ...(optionsOn(method) ?? optionsOn(owner)) },
      hasSerializer: !!serializer,
    };
  };
}

function optionsOn(target: object): object | undefined {
  return Reflect.getMetadata('class_serializer:options', target) as object | undefined;
}

/** It would take what we have written for the values of an instance, and convert them again. */
export function isTypedBySerializer({ options, hasSerializer }: Serializing): boolean {
  return hasSerializer && options.type !== undefined;
}

/** The same goes for what such a class holds: its `@Type`, `@Transform` and exposed getters expect instances. */
export const convertsItsParts = cachedPerClass((owner): boolean =>
  transformerPropertiesOf(owner).some((name) => {
    const { type, transforms, expose } = transformerDeclarationsOf(owner, name);
    return type !== undefined || transforms.length > 0 || expose !== undefined;
  }),
);

/** Whether class-transformer would leave the property out under these options. Groups are the plan's business. */
export function isHiddenBy(options: ClassSerializerContextOptions, type: Class, name: string): boolean {
  const { strategy, excludeExtraneousValues, excludePrefixes, version } = options;
  // It is written as its value, and has no keys to leave out.
  if (isValueObject(type)) return false;
  if (excludePrefixes?.some((prefix) => name.startsWith(prefix))) return true;
  const { expose } = transformerDeclarationsOf(type, name);
  if (!expose || (expose.options.toClassOnly && !expose.options.toPlainOnly)) {
    const isClosed = strategy === 'excludeAll' && transformerLookup().getStrategy(type) === 'none';
    if (isClosed || excludeExtraneousValues) return true;
  }
  const { since, until } = expose?.options ?? {};
  return version !== undefined && ((!!since && version < since) || (!!until && version >= until));
}
