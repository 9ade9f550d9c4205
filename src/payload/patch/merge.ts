/** Merges a payload into a graph, as JSON Merge Patch does. What is invalid is left out, and stands in the result. */
import { childrenIn } from '../../instance/inverse.js';
import { type Class, classOf, type Properties } from '../../support/class.js';
import { isManaged } from '../../orm/orm-objects.js';
import { valueIfLoaded } from '../../orm/relations.js';
import { hasPayloadProperties, innermost } from '../../model/payload-model.js';
import { entriesOf, isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import type { FieldRead, ReadPlan, ValueRead } from '../../plan/read-plan.js';
import { writePolicyOf } from '../../plan/write-plan.js';
import { collectionOrInvalid, InvalidValue, isInvalid } from '../../report/invalid.js';
import { readKey } from '../read/collections.js';
import { memberFor } from '../read/composites.js';
import { indexedElements } from '../read/forms.js';
import { isObjectLike, ownProperties } from '../read/objects.js';
import type { ReadContext } from '../read/read-context.js';
import { READER, readField } from '../read/read.js';
import { mismatch } from '../read/scalars.js';
import { unknownKeysIn, withUnknownKeys } from '../read/unknown-keys.js';
import { writeRoot } from '../write/write.js';
import { Changer } from './changer.js';
import { Finisher } from './finisher.js';
import { followForeignKeys } from './foreign-keys.js';
import { keepOwnKey, otherKeysIn } from './identity.js';
import { mergeKeyedList, NO_SUCH_ELEMENT } from './keyed-list.js';
import { mergeLoadedList, rowKeysOf } from './loaded-list.js';
import { Ownership } from './ownership.js';
import { type Position, positionIn } from './position.js';
import { classOfPresent, currentValue, isOfMember } from './present.js';
import { guardRelated } from './related.js';
import type { Entered } from './same-rows.js';

export interface MergeOptions {
  /** A child takes only the keys of its declared class, and not all of its own. */
  readonly keepsToType?: boolean;
  /** The instance comes from the database, if it has a key. */
  readonly isLoaded?: boolean;
}

export class Merger {
  readonly changer: Changer;
  readonly finisher: Finisher;
  readonly #ownership: Ownership;

  constructor(
    private readonly context: ReadContext,
    root: object,
    private readonly options: MergeOptions,
    private readonly call: { readonly isForeign: boolean; readonly entered: Entered | undefined },
  ) {
    this.changer = new Changer(context);
    this.finisher = new Finisher(this.changer.journal, call.isForeign);
    this.#ownership = new Ownership(root, context.deepest);
  }

  /** The instance, changed in place; or a changed copy of a child that is not its to change; or a stand-in. */
  object(
    plan: ReadPlan,
    target: object,
    input: unknown,
    { depth, keyName, isShared: isInShared, uncascaded }: Position,
  ): object {
    const { context, finisher } = this;
    const own = ownProperties(plan, input, context);
    if (!own) return mismatch({ kind: 'object' }, input);
    const isShared =
      depth > 0 &&
      !isManaged(target) &&
      (isInShared || this.#ownership.isShared(target, keyName !== undefined));
    const { isLoaded = false } = this.options;
    const inner = context.deeper(depth);
    const changes = new Map<string, unknown>();
    this.call.entered?.set(target, changes);
    for (const field of plan.fields.filter(({ isSettable, name }) => isSettable && name !== keyName)) {
      const isSent = field.key in own;
      if (!isSent && !field.valueIn) continue;
      const current = currentValue(target, field, own);
      const isEntered = isObject(own[field.key]) && childrenIn(current).length > 0;
      const position = {
        depth: inner,
        rowKeys: isLoaded && isObject(own[field.key]) ? rowKeysOf(target, field.name, current) : undefined,
        ...(isEntered && positionIn(classOf(target), field.name, isLoaded, uncascaded)),
        isShared:
          isShared || (isEntered && this.#ownership.entersShared(plan.instanceModel, target, field.name)),
      };
      const value = field.valueIn
        ? this.#chosen(plan, field, target, current, own, position)
        : this.#field(field, field.value, current, own, position);
      if (value !== current && value !== undefined && (isLoaded || typeof value === 'object')) {
        const holding = { entity: classOf(target), holder: target, isLoaded, uncascaded };
        const placing = { ...holding, plan, field, sent: own[field.key], value, current, finisher };
        guardRelated(placing, context, this.changer.replacements);
      }
      if (value !== undefined) changes.set(field.name, value);
    }
    if (depth === 0) keepOwnKey(target, changes, isLoaded);
    followForeignKeys(target, changes, this.changer.journal);

    const made =
      depth === 0
        ? this.changer.root(plan, target, changes)
        : this.changer.child(plan, target, changes, isShared, keyName !== undefined);
    finisher.noteChanged(target, made, changes);
    const keyOfChild = plan.fields.find(({ name }) => name === keyName)?.key ?? keyName;
    const unknownKeys = plan.policy.rejects ? unknownKeysIn(own, plan, context) : [];
    return withUnknownKeys(
      made,
      plan.model.type,
      unknownKeys.filter(([key]) => key !== keyOfChild),
    );
  }

  /** A `@Type` function sees the merged object. If it chooses another class, the old values go to that one. */
  #chosen(
    plan: ReadPlan,
    field: FieldRead,
    target: object,
    current: unknown,
    sent: Properties,
    position: Position,
  ): unknown {
    const { key } = field;
    const held = plan.fields.flatMap((each) =>
      each === field ? [] : [[each.key, valueIfLoaded(target, each.name)]],
    );
    const whole = { [key]: current, ...Object.fromEntries(held), ...sent } as Properties;
    const read = isObject(current) && sent[key] !== null ? field.valueIn?.(whole) : undefined;
    if (!read) return key in sent ? readField(field, whole, this.context, position.depth) : undefined;
    if (childrenIn(current).every((child) => isOfMember(child, innermost(read.shape)))) {
      return key in sent ? this.#field(field, read, current, whole, position) : undefined;
    }
    if (isObjectLike(current) && read.as === 'class' && (!(key in sent) || isObjectLike(sent[key]))) {
      const chosen = read.planOf(read.shape.type as Class);
      const given = (sent[key] ?? {}) as Properties;
      const isAnother = otherKeysIn(chosen, current, given, this.context, position.depth).length > 0;
      const old = Object.entries(
        writeRoot(current, writePolicyOf([], true, false, plan.policy.namer)) as object,
      );
      whole[key] = {
        ...Object.fromEntries(old.filter(([each]) => !isAnother && chosen.knownKeys.has(each))),
        ...given,
      };
    }
    return readField(field, whole, this.context, position.depth);
  }

  #field(
    field: FieldRead,
    read: ValueRead,
    current: unknown,
    input: Properties,
    position: Position,
  ): unknown {
    const sent = input[field.key];
    const isMerged = isObject(sent) && (field.isPlain || (field.valueIn && field.transformers.length === 0));
    if (!isMerged || this.context.isBlank(sent, read))
      return readField(field, input, this.context, position.depth);
    const keyName = field.property.declarations.findLast(({ cascade }) => cascade?.key)?.cascade?.key;
    const elements = (read.lone === 'wrap' && indexedElements(sent)) || sent;
    if (read.as !== 'list' || !Array.isArray(elements)) return this.#value(read, current, sent, position);
    const { context } = this;
    const mergeChild = (child: unknown, each: unknown, depth: number, name = keyName): unknown =>
      this.#value(read.element as ValueRead, child, each, { ...position, depth, keyName: name });
    if (keyName !== undefined)
      return mergeKeyedList({ list: read, current, keyName }, elements, context, position.depth, mergeChild);
    const { rowKeys: keys = [] } = position;
    return keys.length > 0
      ? mergeLoadedList({ list: read, current, keys }, elements, context, position.depth, mergeChild)
      : this.#value(read, current, sent, position);
  }

  #value(declared: ValueRead, current: unknown, sent: unknown, position: Position): unknown {
    const read = (declared.as === 'anyOf' && isObject(sent) && memberFor(declared, sent)) || declared;
    const replacement = (): unknown => READER.readElement(read, sent, this.context, position.depth);
    // Under `anyOf`, what is there may be of another member.
    if (read !== declared && !isOfMember(current, read.shape)) return replacement();
    const type = isObjectLike(sent) && classOfPresent(read, current, sent);
    if (type) {
      const plan = this.#planFor(read, type, current as object);
      return this.#child(plan, current as object, sent, position, replacement);
    }
    const isKeyed =
      kindOf(sent) === 'record' &&
      (read.as === 'keyed' || (read.as === 'json' && isOfKind(sent, read.shape.accepts)));
    return isKeyed ? this.#keyed(read, current, sent as Properties, position) : replacement();
  }

  /** Merged into the loaded child, another row's key would have the ORM write the child over that row. */
  #child(
    plan: ReadPlan,
    child: object,
    sent: Properties,
    position: Position,
    replacement: () => unknown,
  ): unknown {
    const others = otherKeysIn(plan, child, sent, this.context, position.depth, position.referenced).filter(
      ({ name }) => name !== position.keyName,
    );
    if (others.length === 0) return this.object(plan, child, sent, position);
    const closed = others.find(({ isSettable }) => !isSettable);
    return closed ? new InvalidValue(sent[closed.key], NO_SUCH_ELEMENT, false, closed.key) : replacement();
  }

  #planFor({ planOf }: ValueRead, declared: Class, child: object): ReadPlan {
    const actual = classOf(child);
    if (actual === declared || !hasPayloadProperties(actual)) return planOf(declared);
    if (!this.options.keepsToType) return planOf(actual);
    // A subclass still says how its instances are changed.
    const plan = planOf(declared);
    return child instanceof declared ? { ...plan, instanceModel: planOf(actual).instanceModel } : plan;
  }

  /** `null` removes an entry, unless the entries may be null. */
  #keyed(read: ValueRead, current: unknown, sent: Properties, { depth, isShared }: Position): unknown {
    // What `@IsObject` demands of the value does not go for its entries.
    const { shape, element = { ...read, shape: { ...shape, accepts: undefined } } } = read;
    const inner = { depth: this.context.deeper(depth), isShared };
    const entries = new Map(isOfKind(current, ['map', 'record']) ? entriesOf(current) : []);
    for (const [text, value] of Object.entries(sent)) {
      const key = readKey(shape, text);
      if (value === null && !element.shape.nullable && !isInvalid(key)) entries.delete(key);
      else if (value !== undefined) entries.set(key, this.#value(element, entries.get(key), value, inner));
    }
    return collectionOrInvalid(shape.kind ?? 'record', [...entries]);
  }
}
