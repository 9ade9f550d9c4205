/** Turns what a handler returns into the data that its Swagger document describes. */
import { StreamableFile } from '@nestjs/common';
import { isObject, kindOf } from '../../model/types/kinds.js';
import { classesWithin, type Shape } from '../../model/types/shape.js';
import { casting } from '../../payload/write/cast.js';
import { writeAs } from '../../payload/write/to-plain.js';
import { writeRoot } from '../../payload/write/write.js';
import { hasKeys, withListing } from '../../plan/naming.js';
import type { ParseSettings } from '../../plan/read-policy.js';
import { writePlanOf, type WritePolicy, writePolicyOf } from '../../plan/write-plan.js';
import { hasOurDecorators } from '../../stores/authorship.js';
import { type Class, classOf, type Properties, putOwn } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { DOCUMENTED } from './documented.js';

export class ResponseWriter {
  readonly #policy: WritePolicy;
  readonly #casting: WritePolicy;

  /** @param groups Those that the route names besides. */
  constructor({ settings, policy }: ParseSettings, groups: readonly string[] = []) {
    const namer = withListing(policy.namer, DOCUMENTED);
    this.#policy = writePolicyOf([...policy.groups, ...groups], true, settings.generates, namer);
    this.#casting = casting(this.#policy);
  }

  /** @param shape That of the route's `@Returns`. */
  write(result: unknown, shape: Shape | undefined): unknown {
    if (isObject(result) && isRaw(result)) return result;
    return shape ? writeAs(result, shape, this.#casting) : this.#within(result, undefined);
  }

  /** Throws the definition errors of the classes that it leads to. */
  prepare(shape: Shape): void {
    const bare = classesWithin(shape).find((type) => !hasKeys(type, this.#policy.namer));
    if (bare)
      throw definitionError(
        bare,
        '',
        'it declares no property, so @Returns would send nothing. Decorate them.',
      );
    const types = new Set<Class>(classesWithin(shape));
    for (const type of types) {
      for (const { property } of writePlanOf(type, this.#casting).listed)
        for (const next of classesWithin(property.sent)) types.add(next);
    }
  }

  /**
   * The value itself, or a copy of it if it holds an instance to write.
   *
   *     { total: 2, items: [order, order] }  →  { total: 2, items: [{ … }, { … }] }
   *
   * @param seen What each object has become. It is made on demand, since most results are one instance.
   */
  #within(value: unknown, seen: Map<object, unknown> | undefined): unknown {
    if (!isObject(value)) return value;
    const kind = kindOf(value);
    if (kind === 'object' && hasOurDecorators(classOf(value))) return writeRoot(value, this.#policy);
    if (isRaw(value) || typeof (value as Properties).toJSON === 'function') return value;

    const known = seen?.get(value);
    if (known) return known;
    const all = (seen ?? new Map<object, unknown>()).set(value, value);
    const holder = kind === 'set' ? [...(value as Set<unknown>)] : kind === 'map' ? recordOf(value) : value;
    let copy: object | undefined;
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const held = (holder as Properties)[key];
      const written = this.#within(held, all);
      if (!Object.is(written, held)) putOwn((copy ??= copyOf(holder)), key as string, written);
    }
    if (copy) all.set(value, copy);
    return copy ?? value;
  }
}

/** Files, bytes and streams, among them Express's response. */
function isRaw(object: object): boolean {
  return (
    object instanceof StreamableFile ||
    ArrayBuffer.isView(object) ||
    typeof (object as Properties).pipe === 'function' ||
    typeof (object as Properties).pipeTo === 'function'
  );
}

function recordOf(map: object): object {
  return Object.fromEntries(map as Map<PropertyKey, unknown>);
}

function copyOf(holder: object): object {
  if (Array.isArray(holder)) return holder.slice() as object;
  const copy = Object.create(Object.getPrototypeOf(holder) as object | null) as object;
  for (const [key, held] of Object.entries(holder)) putOwn(copy, key, held);
  return copy;
}
