/** The part of a generated build that takes an original's values. It is for plain classes that have only fields. */
import { isContainer } from '../instance/copy/containers.js';
import { sharedChildren } from '../instance/copying.js';
import { isData } from '../instance/equality.js';
import type { Class } from '../support/class.js';
import { cachesOf } from '../constructors/accessors.js';
import { readingOf } from '../constructors/grammar.js';
import { hiddenStateOf } from '../constructors/hidden-state.js';
import type { InstanceModel } from '../constructors/instance-model.js';
import { storesTo } from '../constructors/properties.js';
import { spelt, unwrapped } from '../constructors/tokens.js';
import { hasDeclarations } from '../stores/class-declarations.js';
import { elementsOf, isCollection, kindOf } from '../model/types/kinds.js';
import type { Shape } from '../model/types/shape.js';
import type { Slot } from '../plan/build-plan.js';
import { ABSENT } from '../report/invalid.js';
import { literal, type Code } from './code.js';
import { everyElement } from './guards.js';

export function canCopy({ model, parameters, landings }: InstanceModel): boolean {
  const { isPlain, used } = readingOf(model.type);
  const { getters, unseen } = hiddenStateOf(model.type);
  const hasAccessors = model.properties.some(
    ({ accessor, computed, inverse, name }) =>
      accessor && (!computed || inverse !== undefined || parameters.includes(name)),
  );
  // `list.sort()` would change the value that is carried.
  const mayChangeList = model.properties.some(
    ({ name, shape: { kind } }) =>
      (!kind || isCollection(kind)) &&
      storesTo(model.type, name).some(
        ({ form, expression }) => form === 'normalised' && spelt(expression).includes('('),
      ),
  );
  return (
    isPlain &&
    !mayChangeList &&
    cachesOf(model.type).size === 0 &&
    !hasAccessors &&
    getters.size === 0 &&
    unseen.every(({ from }) => from.length === 0) &&
    [...used].every((source) => landings.get(parameters[Number(source)] ?? '') === 'stored')
  );
}

/** Statements that fill `value0`, `value1`… from `original`, or decline one that has any other state. */
export function carrying({ model, owning }: InstanceModel, slots: readonly Slot[], { ref }: Code): string {
  // Children of the declared class need no call, which saves a quarter of `toBuilder` with three of them.
  const sharingOfChildren = ({ kind, type, element }: Shape, value: string): string => {
    const isChild = (each: string, of?: Class): string => `${each}?.constructor === ${ref(of)}`;
    const isSimple = (of?: Class): boolean =>
      !!of && hasDeclarations(of) && of !== model.type && owning.length === 0;
    const shared = ref(sharedChildren);
    if (kind === 'object' && isSimple(type))
      return `else if (${isChild(value, type)}) ${shared}.add(${value});`;
    if (kind !== 'array' || element?.kind !== 'object' || !isSimple(element.type)) return '';
    const areChildren = everyElement(value, (each) => isChild(each, element.type));
    return `else if (${value}?.constructor === Array && ${areChildren} && !met?.includes(${value})) {
      (met ??= []).push(${value});
      for (const child of ${value}) {
        for (const key in child) if (child[key] === original) return undefined;
        ${shared}.add(child);
      }
    }`;
  };
  const carry = ({ name, property, isArgument }: Slot, index: number): string => {
    const [key, value] = [literal(name), `value${index}`];
    // What the constructor makes, as an emitter, may hold closures.
    const isMade =
      !property &&
      storesTo(model.type, name).some(({ expression = [] }) =>
        /^new |\($/.test(spelt(unwrapped(expression))),
      );
    const share = `${ref(isShared)}(${value}, original, met ??= [], ${isMade}, ${property?.inverse !== undefined})`;
    return `const isCarried${index} = ${value} === ${ref(ABSENT)};
      if (inverse !== ${key} && ${key} in original) {
        count++;
        if (isCarried${index}) {
          ${value} = original[${key}];
          if (typeof ${value} === 'function') return undefined;
          if (${value} instanceof Date) ${value} = new Date(${value}.getTime());
          ${sharingOfChildren(property?.shape ?? {}, value)}
          else if (typeof ${value} === 'object' && ${value} !== null && !${share}) return undefined;
        }
      }${isArgument ? ' else return undefined;' : ''}`;
  };
  // The children that point back are met first, so that another reference to one is noticed.
  const isOwning = ({ name }: Slot): number => Number(owning.some((property) => property.name === name));
  const inOrder = [...slots.entries()].sort(([, a], [, b]) => isOwning(b) - isOwning(a));
  return `let count = 0, met;
    ${inOrder.map(([index, slot]) => carry(slot, index)).join('\n')}
    const hidden = inverse !== undefined && inverse in original ? 1 : 0;
    if (Object.getOwnPropertyNames(original).length !== count + hidden) return undefined;
    if (Object.keys(original).length < count || Object.getOwnPropertySymbols(original).length > 0) return undefined;
    ${model.immutable ? '' : 'if (!Object.isExtensible(original)) return undefined;'}`;
}

/** Notes the children in a value as shared. False if the value needs more than a copy of each collection. */
function isShared(
  value: object,
  original: object,
  met: object[],
  isMade: boolean,
  isOwned: boolean,
): boolean {
  const isList = Array.isArray(value);
  const kind = isList ? 'array' : kindOf(value);
  if (value === original || met.length > 64 || met.includes(value)) return false;
  if (kind === 'object') {
    if (isOwned) met.push(value);
    else sharedChildren.add(value);
    return !isMade && !isContainer(value, original);
  }
  met.push(value);
  const pointsBack = (held: object): boolean => !isOwned && Object.values(held).includes(original);
  const isSharedToo = (held: unknown): boolean =>
    typeof held !== 'function' &&
    (typeof held !== 'object' ||
      held === null ||
      (!pointsBack(held) && isShared(held, original, met, isMade, isOwned)));
  return isData(value, kind) && (isList ? value : elementsOf(value)).every(isSharedToo);
}
