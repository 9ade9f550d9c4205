import { TransformationType } from 'class-transformer';
import { classOf, type Class, type Properties } from '../model/class.js';
import { constructionOf } from '../model/constructors/construction.js';
import { cachedPerClass } from '../model/model-cache.js';
import { refuseUnknownOptions } from '../model/option-names.js';
import {
  hasPayloadProperties,
  innermost,
  payloadModelOf,
  type PayloadProperty,
} from '../model/payload-model.js';
import { namesIn, type Group } from '../model/rules/groups.js';
import { excludesAll } from '../model/stores/transformer-store.js';
import { elementsOf, entriesOf, isObject, kindOf } from '../model/types/kinds.js';
import { inGroups, wireOf, type Wire } from '../model/wire-model.js';
import { applyTransforms } from './read/transforms.js';

/** The options of {@link toPlain}. */
export interface ToPlainOptions {
  /** Chooses among `@Expose({ groups })` and `@Transform(…, { groups })`. */
  readonly groups?: readonly Group[] | undefined;
}

interface Writing {
  readonly groups: readonly string[];
  readonly ancestors: Set<object>;
}

interface Outgoing {
  readonly property: PayloadProperty;
  readonly wire: Wire;
  /** It is written even though it is not an own property of the instance. */
  readonly isListed: boolean;
}

/**
 * Turns an instance into plain data that `JSON.stringify` can write and `parse` reads back. It
 * follows class-transformer's `@Expose`, `@Exclude` and `@Transform`, writes a bigint as digits,
 * adds a union's tag and leaves out references back to an owner.
 *
 * @example
 * ```ts
 * response.json(toPlain(order));
 * ```
 */
export function toPlain(list: readonly object[], options?: ToPlainOptions): Record<string, unknown>[];
export function toPlain(instance: object, options?: ToPlainOptions): Record<string, unknown>;
export function toPlain(value: object, options: ToPlainOptions = {}): unknown {
  refuseUnknownOptions('toPlain', options, ['groups']);
  return write(value, undefined, { groups: options.groups?.flatMap(namesIn) ?? [], ancestors: new Set() });
}

// class-transformer's own `instanceToPlain` cannot do the walking: it writes tags into the
// instances, throws on a record with a key named `constructor`, and skips accessors.
function write(value: unknown, holder: PayloadProperty | undefined, writing: Writing): unknown {
  if (typeof value === 'bigint') return String(value);
  if (!isObject(value)) return value;
  if (writing.ancestors.has(value)) {
    throw new TypeError(
      `toPlain met a cycle at '${holder?.name ?? classOf(value).name}'. Declare it with @Valid(…, { inverse }), or @Exclude() it.`,
    );
  }
  writing.ancestors.add(value);
  const plain = writeObject(value, holder, writing);
  writing.ancestors.delete(value);
  return plain;
}

function writeObject(value: object, holder: PayloadProperty | undefined, writing: Writing): unknown {
  switch (kindOf(value)) {
    case 'array':
    case 'set':
      return elementsOf(value).map((element) => write(element, holder, writing));
    case 'map':
    case 'record':
      return Object.fromEntries(
        Array.from(entriesOf(value), ([key, held]) => [String(key), write(held, holder, writing)]),
      );
    case 'object': {
      const writesItself =
        ('toJSON' in value || ArrayBuffer.isView(value)) && !hasPayloadProperties(classOf(value));
      return writesItself ? value : writeInstance(value as Properties, holder, writing);
    }
    default:
      return new Date(+value);
  }
}

function writeInstance(instance: Properties, holder: PayloadProperty | undefined, writing: Writing): object {
  const type = classOf(instance);
  const declared = outgoingOf(type);
  const listed = [...declared].filter(([, { isListed }]) => isListed).map(([name]) => name);
  const entries = tagOf(instance, holder);
  for (const name of new Set([...Object.keys(instance), ...listed])) {
    const { wire, property } = declared.get(name) ?? {};
    const isShown = wire ? !wire.excluded && inGroups(wire.groups, writing.groups) : !excludesAll(type);
    if (!isShown || name === holder?.inverse) continue;
    const held = instance[name];
    const raw: unknown =
      typeof held === 'function' ? (wire?.exposed ? held.call(instance) : undefined) : held;
    const value = wire
      ? applyTransforms(wire, raw, instance, name, TransformationType.CLASS_TO_PLAIN, writing.groups)
      : raw;
    if (value !== undefined) entries.push([wire?.key ?? name, write(value, property, writing)]);
  }
  return Object.fromEntries(entries);
}

function tagOf(instance: object, holder: PayloadProperty | undefined): [string, unknown][] {
  const union = holder && innermost(holder.sent).union;
  const members = Object.entries(union?.members ?? {});
  const member =
    members.find(([, type]) => classOf(instance) === type) ??
    members.find(([, type]) => instance instanceof type);
  return union && member ? [[union.tag, member[0]]] : [];
}

const outgoingOf = cachedPerClass((type: Class): Map<string, Outgoing> => {
  const model = payloadModelOf(type);
  const { parameters, named } = constructionOf(model);
  return new Map(
    model.properties.map((property) => {
      const { name, accessor, computed, required } = property;
      const wire = wireOf(type, name, 'toPlainOnly');
      const isReadBack = accessor && (!computed || parameters.includes(name) || (named && required));
      return [name, { property, wire, isListed: wire.exposed || isReadBack }];
    }),
  );
});
