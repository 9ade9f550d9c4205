/** Merges a payload into a graph, as JSON Merge Patch does. What is invalid is left out, and stands in the result. */
import { BuildContext } from '../../builder/make/build-context.js';
import { make, makeCopy, stateOfCopy } from '../../builder/make/make.js';
import { enableCopies } from '../../instance/copy/index.js';
import { linkChildren } from '../../instance/inverse.js';
import { attempt } from '../../model/attempt.js';
import { type Class, classOf, descriptorOf, type Properties } from '../../model/class.js';
import { definitionError } from '../../model/definition-error.js';
import { loadedValue, UNLOADED } from '../../model/orm/relations.js';
import { hasPayloadProperties } from '../../model/payload-model.js';
import { failure } from '../../model/rules/rule.js';
import { elementsOf, entriesOf, isMissing, isObject, isOfKind, kindOf } from '../../model/types/kinds.js';
import { classesIn, memberOf, type Shape, tagOf } from '../../model/types/shape.js';
import type { FieldRead, ReadPlan, ValueRead } from '../../plan/read-plan.js';
import { writePolicyOf } from '../../plan/write-plan.js';
import { collectionOrInvalid, Draft, InvalidValue, isInvalid } from '../../report/invalid.js';
import { ROOT } from '../../report/path.js';
import { readKey, readList } from '../read/collections.js';
import { memberFor } from '../read/composites.js';
import { indexedElements } from '../read/forms.js';
import { isObjectLike, ownProperties } from '../read/objects.js';
import type { ReadContext } from '../read/read-context.js';
import { READER, readField, readValue } from '../read/read.js';
import { mismatch } from '../read/scalars.js';
import { keepsMember } from '../read/tags.js';
import { unknownKeysIn, withUnknownKeys } from '../read/unknown-keys.js';
import { writeRoot } from '../write/write.js';
import { Journal } from './journal.js';

const NO_SUCH_ELEMENT = failure('Existing');
const PLAIN = writePolicyOf([], false, false);
const REPEATED_ELEMENT = failure('UniqueElements');

export class Merger {
  readonly journal = new Journal();

  constructor(private readonly context: ReadContext) {}

  /** The instance, changed in place; or a changed copy of a child that cannot be; or a stand-in. */
  object(plan: ReadPlan, target: object, input: unknown, depth: number, keyName?: string): object {
    const { context, journal } = this;
    const own = ownProperties(plan, input, context);
    if (!own) return mismatch({ kind: 'object' }, input);
    const inner = context.deeper(depth);
    const changes = new Map<string, unknown>();
    for (const field of plan.fields.filter(
      ({ key, name, isAdmitted }) => isAdmitted && key in own && name !== keyName,
    )) {
      const value = this.#field(field, currentValue(target, field, own), own, inner);
      if (value !== undefined) changes.set(field.name, value);
    }

    const { type } = plan.model;
    const fixed = [...changes].find(
      ([name, value]) => isFixed(target, name) && value !== (target as Properties)[name],
    );
    if (fixed && depth === 0) {
      throw definitionError(
        type,
        fixed[0],
        'it cannot be changed in place. Use toBuilder for a changed copy.',
      );
    }
    journal.note(target);
    const made = fixed ? this.#copy(target, changes) : this.#assign(plan, target, changes);
    const keyOfChild = plan.fields.find(({ name }) => name === keyName)?.key ?? keyName;
    const unknownKeys = plan.policy.rejects ? unknownKeysIn(own, plan, context) : [];
    return withUnknownKeys(
      made,
      type,
      unknownKeys.filter(([key]) => key !== keyOfChild),
    );
  }

  #assign({ instanceModel }: ReadPlan, target: object, changes: Map<string, unknown>): object {
    const { owning, setterPresence, model } = instanceModel;
    const invalid = new Map<string, unknown>();
    for (const [name, given] of changes) {
      const rule = given === null && setterPresence.get(name);
      const value = rule ? new InvalidValue(given, rule, true) : given;
      if (isInvalid(value)) invalid.set(name, value);
      else if (!isObject(value) || value !== loadedValue(target, name))
        this.journal.assign(target, name, value);
    }
    const made = invalid.size > 0 ? new Draft(model.type, target, invalid, 'built') : target;
    for (const property of owning) if (changes.has(property.name)) linkChildren(made, property);
    return made;
  }

  #copy(original: object, changes: Map<string, unknown>): object {
    enableCopies();
    const state = stateOfCopy(original);
    for (const [name, value] of changes) state.record(name, value, false);
    const context = new BuildContext(state, false, makeCopy);
    context.immutables = this.context.immutables ??= [];
    return make(state, context, ROOT) as object;
  }

  #field(field: FieldRead, current: unknown, input: Properties, depth: number): unknown {
    const sent = input[field.key];
    if (!field.isPlain || !isObject(sent)) return readField(field, input, this.context, depth);
    const key = field.property.declarations.findLast(({ cascade }) => cascade?.key)?.cascade?.key;
    const elements = (field.value.lone === 'wrap' && indexedElements(sent)) || sent;
    const isKeyed = key !== undefined && field.value.as === 'list' && Array.isArray(elements);
    return isKeyed
      ? this.#list(field.value, current, elements, key, depth)
      : this.#value(field.value, current, sent, depth);
  }

  #value(declared: ValueRead, current: unknown, sent: unknown, depth: number, keyName?: string): unknown {
    const read = (declared.as === 'anyOf' && isObject(sent) && memberFor(declared, sent)) || declared;
    // Under `anyOf`, what is there may be of another member.
    if (read !== declared && !isOfMember(current, read.shape))
      return READER.readElement(read, sent, this.context, depth);
    const plan = isObjectLike(sent) && planOfPresent(read, current, sent);
    if (plan) return this.object(plan, current as object, sent, depth, keyName);
    const isKeyed =
      kindOf(sent) === 'record' &&
      (read.as === 'keyed' || (read.as === 'json' && isOfKind(sent, read.shape.accepts)));
    return isKeyed
      ? this.#keyed(read, current, sent as Properties, depth)
      : READER.readElement(read, sent, this.context, depth);
  }

  /** `null` removes an entry, unless the entries may be null. */
  #keyed(read: ValueRead, current: unknown, sent: Properties, depth: number): unknown {
    const { shape, element = read } = read;
    const inner = this.context.deeper(depth);
    const entries = new Map(isOfKind(current, ['map', 'record']) ? entriesOf(current) : []);
    for (const [text, value] of Object.entries(sent)) {
      const key = readKey(shape, text);
      if (value === null && !element.shape.nullable && !isInvalid(key)) entries.delete(key);
      else if (value !== undefined) entries.set(key, this.#value(element, entries.get(key), value, inner));
    }
    return collectionOrInvalid(shape.kind ?? 'record', [...entries]);
  }

  #list(
    list: ValueRead,
    current: unknown,
    sent: readonly unknown[],
    keyName: string,
    depth: number,
  ): unknown {
    const { context } = this;
    const element = list.element as ValueRead;
    const keyField = classesIn(element.shape)
      .flatMap((type) => element.planOf(type).fields)
      .find(({ name }) => name === keyName);
    const key = keyField?.key ?? keyName;
    const write = keyField?.value.shape.composite?.codec?.write;
    const identityOf = (id: unknown): unknown => comparable(write && isObject(id) ? write(id) : id);
    const children = new Map(
      elementsOf(current).map((child) => [identityOf((child as Properties | null)?.[keyName]), child]),
    );
    const matched = new Set<unknown>();

    return readList(list, sent, [], context, depth, (_element, input, _context, inner) => {
      const sentKey = isObjectLike(input) && Object.hasOwn(input, key) ? input[key] : undefined;
      if (isMissing(sentKey)) return READER.readElement(element, input, context, inner);
      const read = keyField ? readValue(keyField.value, sentKey, context, inner) : sentKey;
      const child = children.get(identityOf(isInvalid(read) ? sentKey : read));
      if (!child || matched.has(child))
        return new InvalidValue(sentKey, child ? REPEATED_ELEMENT : NO_SUCH_ELEMENT, false, key);
      matched.add(child);
      return this.#value(element, child, input, inner, keyName);
    });
  }
}

/** An object cannot be merged into what is not there, and a list would drop children unseen. */
function currentValue(target: object, { name, key }: FieldRead, sent: Properties): unknown {
  const value = loadedValue(target, name);
  if (value !== UNLOADED) return value;
  if (!isObject(sent[key])) return undefined;
  throw definitionError(classOf(target), name, 'it is not loaded, so it cannot be patched. Load it first.');
}

/** The plan for the object that is there, unless the payload asks for another member of the union. */
function planOfPresent(read: ValueRead, current: unknown, sent: Properties): ReadPlan | undefined {
  const { as, shape, planOf } = read;
  if ((as !== 'class' && as !== 'union') || !isOfKind(current, ['object', 'record'])) return undefined;
  const { union, type } = shape;
  const actual = classOf(current as object);
  if (!union) return planOf(hasPayloadProperties(actual) ? actual : (type as Class));
  const tag = tagOf(union, current as object) ?? (current as Properties)[union.tag];
  const member = memberOf(union, tag);
  const isSameMember = keepsMember(read, tag, sent);
  return isSameMember && typeof member === 'function'
    ? planOf(hasPayloadProperties(actual) ? actual : member)
    : undefined;
}

function isOfMember(current: unknown, shape: Shape): boolean {
  return kindOf(current) !== 'object' || classesIn(shape).some((type) => current instanceof type);
}

function isFixed(target: object, name: string): boolean {
  const descriptor = descriptorOf(target, name);
  return descriptor ? !descriptor.set && !descriptor.writable : !Object.isExtensible(target);
}

/** An id that is an object, as an ObjectId is, goes by its JSON. */
function comparable(key: unknown): unknown {
  const plain = isObject(key) ? (attempt(() => JSON.stringify(writeRoot(key, PLAIN))) ?? '{}') : '{}';
  return plain === '{}' ? key : plain.startsWith('{') ? plain : JSON.parse(plain);
}
