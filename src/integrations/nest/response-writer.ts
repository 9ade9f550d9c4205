/** Turns what a handler returns into the data that its Swagger document describes. */
import { StreamableFile } from '@nestjs/common';
import { isObject, kindOf } from '../../model/types/kinds.js';
import { classesWithin, type Shape } from '../../model/types/shape.js';
import { casting } from '../../payload/write/cast.js';
import { writeAs } from '../../payload/write/to-plain.js';
import { hasToJson, jsonOf } from '../../payload/write/wrappers.js';
import { writeRoot } from '../../payload/write/write.js';
import { withListing } from '../../plan/naming.js';
import type { ParseSettings } from '../../plan/read-policy.js';
import { writePlanOf, type WritePolicy, writePolicyOf, type WriteView } from '../../plan/write-plan.js';
import { hasOurDecorators } from '../../stores/authorship.js';
import { type Class, classOf, type Properties, putOwn } from '../../support/class.js';
import { definitionError } from '../../support/definition-error.js';
import { refuseExcludedAbove, refuseOtherKey, refuseWiderClass } from './disagreements.js';
import { declaresOutput, DOCUMENTED, isExcludedAbove, writeOnlyIn } from './documented.js';
import { convertsItsParts, isHiddenBy, type Serializing } from './serializer-options.js';
import { toJsonGuardOf } from './to-json.js';
import { isSelfDescribing } from './told-values.js';
import { guardOf, refuseUntyped } from './untyped.js';

export class ResponseWriter {
  readonly #policy: WritePolicy;
  readonly #casting: WritePolicy;
  readonly #hasSerializer: boolean;

  constructor({ settings, policy }: ParseSettings, { options, hasSerializer }: Serializing) {
    const { groups = [], version, strategy, excludeExtraneousValues, excludePrefixes } = options;
    const namer = withListing(policy.namer, DOCUMENTED);
    const usual = writePolicyOf([...policy.groups, ...groups], true, settings.generates, namer);
    const key =
      usual.key +
      JSON.stringify([version, strategy, excludeExtraneousValues, excludePrefixes, hasSerializer]);
    const view: WriteView = {
      hides: (type, name) => writeOnlyIn(type).has(name) || isHiddenBy(options, type, name),
      keepsRest: (type) => !declaresOutput(type),
      // class-transformer calls no `toJSON` either.
      ...(hasSerializer ? { keepsToTypes: true } : { instanceGuardOf: toJsonGuardOf }),
    };
    this.#policy = { ...usual, key, view };
    const hides: WriteView['hides'] = (type, name) => view.hides(type, name) || isExcludedAbove(type, name);
    this.#casting = casting({ ...usual, key, view: { ...view, hides, guardOf } });
    this.#hasSerializer = hasSerializer;
  }

  /** @param shape That of the route's `@Returns`. */
  write(result: unknown, shape: Shape | undefined): unknown {
    if (isObject(result) && isRaw(result)) return result;
    return shape ? writeAs(result, shape, this.#casting) : this.#within(result, undefined);
  }

  /** Throws the definition errors of the classes that it leads to. */
  prepare(shape: Shape): void {
    const roots = classesWithin(shape);
    const types = new Set<Class>(roots);
    const sentBy = (type: Class): string[] => writePlanOf(type, this.#policy).listed.map(({ name }) => name);
    for (const type of types) {
      if (roots.includes(type) ? !declaresOutput(type) : !isSelfDescribing(type)) {
        const problem =
          'it declares no property, so @Returns cannot tell what to send. Give those to send @Expose() or a rule.';
        throw definitionError(type, '', problem);
      }
      const { listed } = writePlanOf(type, this.#policy);
      if (listed.length === 0 && roots.includes(type)) {
        const problem =
          "none of its properties is shown on this route, so @Returns would send nothing. Check @Expose and the serializer's options.";
        throw definitionError(type, '', problem);
      }
      for (const { property, name, key, transformers } of listed) {
        refuseOtherKey(type, name, key);
        refuseExcludedAbove(type, name);
        refuseWiderClass(type, property, sentBy);
        // A transform may give anything, such as an id for an entity.
        if (transformers.length > 0) continue;
        refuseUntyped(type, property);
        for (const next of classesWithin(property.sent)) types.add(next);
      }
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
    if (kind === 'date' || isRaw(value)) return value;
    if (kind === 'object' && this.#hasSerializer && convertsItsParts(classOf(value))) return value;

    const known = seen?.get(value);
    if (known) return known;
    const all = (seen ?? new Map<object, unknown>()).set(value, value);
    // class-transformer calls no `toJSON`.
    const shown = hasToJson(value) && !this.#hasSerializer ? jsonOf(value) : value;
    const written = shown === value ? this.#parts(value, all) : this.#within(shown, all);
    if (Object.is(written, shown)) return value;
    all.set(value, written);
    return written;
  }

  #parts(value: object, seen: Map<object, unknown>): object {
    const kind = kindOf(value);
    const holder = kind === 'set' ? [...(value as Set<unknown>)] : kind === 'map' ? recordOf(value) : value;
    let copy: object | undefined;
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const held = (holder as Properties)[key];
      const written = this.#within(held, seen);
      if (!Object.is(written, held)) putOwn((copy ??= copyOf(holder)), key as string, written);
    }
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
