/** Finds the classes that an application's handlers take and give. */
import type { INestApplication } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { membersOf, type Class, type Properties } from '../../../support/class.js';
import { sourceOf } from '../../../constructors/tokens.js';
import { payloadModelOf } from '../../../model/payload-model.js';
import { emittedParameterType } from '../../../stores/emitted-types.js';
import { isOfKind } from '../../../model/types/kinds.js';
import { classesWithin } from '../../../model/types/shape.js';
import { parseSettingsOf } from '../../../plan/read-policy.js';
import { rootPlanOf } from '../../../plan/root-plan.js';
import { bodyBehind } from '../bodies.js';
import { apiPropertiesOf, pluginMetadataOf } from './api-metadata.js';

export type Side = 'input' | 'output';

export interface Usage {
  /** Every class within reach, in the order in which it was met. */
  readonly sides: Map<Class, Set<Side>>;
  /** The classes whose properties are a handler's query or path parameters. */
  readonly flattened: Set<Class>;
  /** The classes that `@ApiExtraModels` asks for. */
  readonly extraModels: Set<Class>;
}

/** Nest's numbers for the body, and for the query and the path. */
const BODY = '3';
const IN_URL = ['4', '5'];

/** @param extras Whatever else may name types: the document's configuration and its extra models. */
export function usageIn(app: INestApplication, extras: unknown): Usage {
  const usage: Usage = { sides: new Map(), flattened: new Set(), extraModels: new Set() };
  const note = (holder: unknown, ...sides: Side[]): void => {
    for (const type of typesIn(holder)) for (const side of sides) reach(type, side, usage);
  };

  const controllers = [...app.get(ModulesContainer, { strict: false }).values()]
    .flatMap((module) => [...module.controllers.values()])
    .flatMap(({ metatype }) => (metatype ? [metatype as Class] : []));
  for (const controller of controllers) {
    const methods = membersOf(controller).filter(([, { value }]) => typeof value === 'function');
    for (const [method] of methods) {
      for (const { type, isFlattened } of argumentsOf(controller, method)) {
        note({ type }, 'input');
        if (isFlattened && usage.sides.has(type)) usage.flattened.add(type);
      }
    }
    for (const target of [controller, ...methods.map(([, { value }]) => value as object)]) {
      const parameters = (Reflect.getMetadata('swagger/apiParameters', target) ?? []) as Properties[];
      note(parameters, 'input');
      for (const type of typesIn(parameters.filter((each) => each.in === 'query' && !each.name)))
        usage.flattened.add(type);
      note(Reflect.getMetadata('swagger/apiResponse', target), 'output');
      note({ type: noteExtraModels(target, usage) }, 'input', 'output');
    }
    note(pluginMetadataOf(controller), 'output');
  }
  note(extras, 'input', 'output');
  return usage;
}

function argumentsOf(controller: Class, method: string): { type: Class; isFlattened: boolean }[] {
  const args = (Reflect.getMetadata('__routeArguments__', controller, method) ?? {}) as Record<
    string,
    { index: number; data?: unknown }
  >;
  return Object.entries(args).flatMap(([key, { index, data }]) => {
    const [place = ''] = key.split(':');
    const type = emittedParameterType(controller.prototype, index, method);
    const isInUrl = IN_URL.includes(place);
    return type && (isInUrl || place === BODY) ? [{ type, isFlattened: isInUrl && !data }] : [];
  });
}

function noteExtraModels(target: object, { extraModels }: Usage): Class[] {
  const types = typesIn(Reflect.getMetadata('swagger/apiExtraModels', target), true);
  for (const type of types) extraModels.add(type);
  return types;
}

function reach(type: Class, side: Side, usage: Usage): void {
  const sides = usage.sides.get(type) ?? new Set();
  if (sides.has(side)) return;
  usage.sides.set(type, sides.add(side));

  const list = bodyBehind(type)?.type;
  const shapes = list
    ? [rootPlanOf(list, parseSettingsOf(undefined).policy).value.shape]
    : payloadModelOf(type).properties.map(({ sent }) => sent);
  const extraModels = { type: noteExtraModels(type, usage) };
  const named = typesIn([[...apiPropertiesOf(type).values()], pluginMetadataOf(type), extraModels]);
  for (const next of [...shapes.flatMap(classesWithin), ...named]) reach(next, side, usage);
}

/** The classes under any key `type`, also those behind a function or in a list. */
function typesIn(holder: unknown, isType = false, depth = 0): Class[] {
  if (typeof holder === 'function' && isType) {
    if (!holder.prototype || holder.name === 'type') return typesIn((holder as () => unknown)(), true, depth);
    return /\[native code]/.test(sourceOf(holder)) || holder === Buffer ? [] : [holder];
  }
  if (!isOfKind(holder, ['array', 'record']) || depth > 8) return [];
  return Reflect.ownKeys(holder as object).flatMap((key) =>
    typesIn(Reflect.get(holder as object, key), Array.isArray(holder) ? isType : key === 'type', depth + 1),
  );
}
