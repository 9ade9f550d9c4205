/** Copies instances, for `toBuilder` and for children that have an owner already. */
import type { PropertyModel } from '../model/class-model.js';
import { classOf, descriptorOf, membersOf, type Class } from '../model/class.js';
import { COPY_FIX, copyModelOf, type CopyModel } from '../model/constructors/copy-model.js';
import { flowOf } from '../model/constructors/flow.js';
import { isArgument, type InstanceModel } from '../model/constructors/instance-model.js';
import { holdersIn } from '../model/constructors/parameter-properties.js';
import { fieldOf, placesBehind, placeUsesIn } from '../model/constructors/places.js';
import { definitionError } from '../model/definition-error.js';
import { ormObjectName } from '../model/orm/orm-objects.js';
import { isObject, kindOf } from '../model/types/kinds.js';
import { ABSENT, givenOf } from '../report/invalid.js';
import type { Filler } from './construct.js';
import { StateCopier } from './copy-state.js';
import { copying, type CopyRequest, type Given } from './copying.js';
import { childrenIn } from './inverse.js';
import { invoke } from './invoke.js';

type Fields = Record<string, unknown>;

export function enableCopies(): void {
  copying.copier ??= { modelOf: modelOfCopy, valuesOf, fillerFor };
}

function modelOfCopy(original: object): CopyModel {
  const type = classOf(original);
  const model = copyModelOf(type);
  const ormObject = ormObjectName(original);
  const problem = ormObject ? `it is ${ormObject}. ${COPY_FIX}` : model.problem;
  if (problem) throw definitionError(type, '', `it cannot be copied, as ${problem}`);
  return model;
}

/** The values that a copy starts from: its arguments, and the properties that have rules. */
function valuesOf(original: object, instanceModel: InstanceModel): Map<string, unknown> {
  const { model, parameters, named } = instanceModel;
  const isHeld = (property: PropertyModel): boolean =>
    !property.computed || property.inverse !== undefined || isArgument(instanceModel, property);
  const names = [...parameters, ...model.properties.filter(isHeld).map(({ name }) => name)];
  const entries = names
    .filter((name) => name in original)
    .map((name) => [name, (original as Fields)[name]] as const);
  return new Map([...(named ? namedArgumentsIn(original as Fields, model.type) : []), ...entries]);
}

function namedArgumentsIn(original: Fields, type: Class): (readonly [string, unknown])[] {
  const flow = flowOf(type);
  const holders = holdersIn(flow);
  const behindSetters = membersOf(type).flatMap(([name, { set }]) =>
    set ? placesBehind(type, name).map(fieldOf) : [],
  );
  const fields = Object.entries(original).filter(
    ([name]) => !holders.includes(name) && !behindSetters.includes(name),
  );
  const stored = flow.stores.flatMap(({ place, from: [source = ''] }) =>
    source.startsWith('0.') && place in original ? [[source.slice(2), original[place]] as const] : [],
  );
  const held = holders.flatMap((name) =>
    kindOf(original[name]) === 'record' ? Object.entries(original[name] as object) : [],
  );
  return [...fields, ...stored, ...held];
}

function fillerFor(request: CopyRequest, filler: Filler): Filler {
  const { original, instanceModel, given } = request;
  const isSet = ({ value, additions, isCarried }: Given): boolean =>
    !!additions || (value !== ABSENT && !isCarried);
  const setNames = [...given].filter(([, each]) => isSet(each)).map(([name]) => name);
  return {
    prepare(copy, taken) {
      const changed = setNames.filter((name) => instanceModel.parameters.includes(name) || taken?.has(name));
      const model = copyModelOf(instanceModel.model.type);
      const source = {
        model,
        original,
        changed,
        replacements: replacementsIn(request),
        remake: () => remake(request),
      };
      new StateCopier(source, copy as Fields).run();
    },
    assign(copy, name, value) {
      if (!setNames.includes(name)) return;
      unshare(copy as Fields, original as Fields, name);
      filler.assign(copy, name, value);
    },
  };
}

function replacementsIn({ instanceModel, given, values }: CopyRequest): Map<unknown, unknown> {
  const replacements = new Map<unknown, unknown>();
  [...given].forEach(([name, { value, isCarried }], index) => {
    if (!isCarried || !instanceModel.owning.some((property) => property.name === name)) return;
    const copies = childrenIn(values[index]);
    childrenIn(value).forEach((child, at) => replacements.set(child, givenOf(copies[at])));
  });
  return replacements;
}

function remake({ original, instanceModel, resolve }: CopyRequest): object {
  const old = valuesOf(original, instanceModel);
  const names = instanceModel.named ? [...old.keys()] : instanceModel.parameters;
  return invoke(
    instanceModel,
    names,
    names.map((name) => givenOf(resolve(name, old.get(name)))),
    [],
  ).instance;
}

/** A setter that writes into an object which the copy shares would change the original, so it gets its own. */
function unshare(copy: Fields, original: Fields, property: string): void {
  const setter = Reflect.get(descriptorOf(copy, property) ?? {}, 'set') as object | undefined;
  const uses = setter ? placeUsesIn(setter) : [];
  for (const field of placesBehind(classOf(copy), property).map(fieldOf)) {
    const held = copy[field];
    const isEntered = uses.some(({ place }) => fieldOf(place) === field);
    const isReplaced = uses.some(({ place, stored }) => place === field && stored);
    if (!isEntered || isReplaced || !isObject(held) || held !== original[field]) continue;
    copy[field] =
      kindOf(held) === 'date'
        ? new Date(+held)
        : Object.assign(Object.create(classOf(held).prototype) as object, held);
  }
}
