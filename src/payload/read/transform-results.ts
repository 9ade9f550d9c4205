/**
 * A transform that makes instances itself, as `plainToInstance` does, copies whatever the client
 * sent into them. So they are held to the rules about unknown and read-only keys afterwards.
 */
import { construct } from '../../instance/construct.js';
import { isSame } from '../../instance/equality.js';
import { childrenIn } from '../../instance/inverse.js';
import { classOf, type Properties } from '../../support/class.js';
import { hasPayloadProperties, innermost } from '../../model/payload-model.js';
import { entriesOf, isCollection, isObject, kindOf, type Kind } from '../../model/types/kinds.js';
import { readPlanOf, type FieldRead, type ReadPlan, type ValueRead } from '../../plan/read-plan.js';
import { ABSENT, collectionOrInvalid, isInvalid } from '../../report/invalid.js';
import type { ValueReader } from './collections.js';
import type { ReadContext } from './read-context.js';
import { withUnknownKeys } from './unknown-keys.js';

/** The interpreter, which in turn calls this file. */
export interface Reader {
  readonly readSent: ValueReader;
}

/** @param made What the transform returned, if the value was read from that. */
export function screenResult(
  { policy, property }: FieldRead,
  value: unknown,
  sent: unknown,
  context: ReadContext,
  depth: number,
  reader: Reader,
  made = value,
): unknown {
  if (!isObject(value) || isInvalid(value) || childrenIn(made).length === 0) return value;
  const keys = keysIn(sent, new Set());
  // Text may be JSON, which the transform has parsed.
  const wasSent = (key: string): boolean =>
    typeof sent === 'string' ? sent.includes(`"${key}"`) : keys.has(key);
  const union = innermost(property.sent).union;
  const tag = union && policy.namer.keyOf(union.tag);
  const screened = new Map<object, unknown>();

  const screen = (held: unknown, inverse: string | undefined, read?: ValueRead): unknown => {
    const kind = kindOf(held);
    if (kind === 'record' && read?.shape.kind === 'object')
      return reader.readSent(read, held, context, depth);
    if (!isObject(held) || screened.has(held)) return screened.get(held as object) ?? held;
    screened.set(held, held);
    if (kind === 'object' && hasPayloadProperties(classOf(held))) {
      screened.set(held, screenInstance(held as Properties, readPlanOf(classOf(held), policy, inverse, tag)));
    } else if (isCollection(kind)) {
      screened.set(
        held,
        mapElements(held, (element) => screen(element, inverse, read?.element)),
      );
    }
    return screened.get(held);
  };

  const screenInstance = (instance: Properties, plan: ReadPlan): unknown => {
    const settable = plan.fields.filter(({ isSettable }) => isSettable);
    const isTaken = (key: string): boolean =>
      plan.knownKeys.has(key) || settable.some(({ name }) => name === key);
    const closed = plan.fields.filter(({ isSettable }) => !isSettable).map(({ name }) => name);
    const intruders = [...new Set([...Object.keys(instance), ...closed])].filter(
      (key) => wasSent(key) && !isTaken(key) && instance[key] !== undefined,
    );
    const values = plan.fields.map(({ name, value: read, property: { inverse } }) =>
      intruders.includes(name) ? ABSENT : screen(instance[name], inverse, read),
    );
    if (
      intruders.length === 0 &&
      plan.names.every((name, at) => isSame(instance[name], values[at], 'identity'))
    )
      return instance;

    // The instance may be shared, as one from a cache is, so another is made in its place.
    const given = values.map((each) => (each === undefined ? ABSENT : each));
    const remade = construct(plan.instanceModel, plan.names, given, context);
    const unknownKeys = intruders.map((key): [string, unknown] => [key, instance[key]]);
    return policy.rejects ? withUnknownKeys(remade, plan.model.type, unknownKeys) : remade;
  };
  return screen(value, property.inverse);
}

function keysIn(sent: unknown, keys: Set<unknown>): Set<unknown> {
  for (const [key, held] of entriesOf(sent)) keysIn(held, keys.add(key));
  return keys;
}

function mapElements(collection: object, map: (element: unknown) => unknown): unknown {
  const before = [...entriesOf(collection)];
  const entries = before.map(([key, element]) => [key, map(element)] as const);
  if (entries.every(([, element], index) => element === before[index]?.[1])) return collection;
  return collectionOrInvalid(kindOf(collection) as Kind, entries);
}
