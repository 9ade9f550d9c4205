/** Makes one copy: constructs it from the recovered arguments, and merges the original's state into it. */
import { attempt } from '../../model/attempt.js';
import { classOf, lineageOf } from '../../model/class.js';
import { withoutGuess } from '../../model/constructors/construction.js';
import { isUnassignable } from '../../model/constructors/landings.js';
import { readingOf } from '../../model/constructors/grammar.js';
import { hasHiddenState, hiddenStateOf } from '../../model/constructors/hidden-state.js';
import type { InstanceModel } from '../../model/constructors/instance-model.js';
import { backingOf } from '../../model/constructors/places.js';
import { isBuiltIn } from '../../model/constructors/syntax.js';
import { definitionError } from '../../model/definition-error.js';
import type { Filler } from '../construct.js';
import { isSame } from '../equality.js';
import { invoke } from '../invoke.js';
import { unlanded, WrongGuess, type Values } from '../landing.js';
import { Snapshot } from '../snapshot.js';
import { Recovery, valueAt } from './arguments.js';
import type { Carrier } from './carry.js';
import { reachedFrom } from './closures.js';
import { dependenceOf, filled, merged, mergedFields, type Merge } from './merge.js';

export const COPY_FIX = 'Use applyPatch to change it in place';
export const HIDDEN_FIX = `${COPY_FIX}, or give each #field a getter and a setter.`;

export class Copy {
  readonly #recovery: Recovery;

  constructor(
    private readonly original: object,
    private readonly maker: InstanceModel,
    private readonly carrier: Carrier,
  ) {
    this.#recovery = new Recovery(maker, original);
  }

  make(changes: Values, filler?: Filler): object {
    const { original, maker, carrier } = this;
    const { type } = maker.model;
    carrier.instances.set(original, original);
    const args = new Map([...changes].filter(([name]) => this.#recovery.sourceOf(name) !== undefined));
    const fresh = this.#constructed(args);
    // An instance that has frozen itself takes no fields, so a like object stands in for it.
    const copy =
      fresh && (!isRigid(fresh) || needsConstructor(original))
        ? fresh
        : (Object.create(type.prototype) as object);
    carrier.instances.set(original, copy);

    const remake = (): object => this.#remade() ?? this.#refuse();
    const before = once(() => (args.size === 0 && fresh) || remake());
    const assigned = [...changes.keys()].filter((name) => !args.has(name));
    this.#fill(copy, [...args.keys()], {
      original,
      fresh: fresh ?? copy,
      before,
      again: once(remake),
      changed: [...args.keys()].map((name) => this.#recovery.sourceOf(name) as string),
      lost: once(() => this.#lostSources(before())),
      landed: [...args.keys()].flatMap((name) => [name, backingOf(type, name).place ?? name]),
      assigned,
      hasFactory: maker.factory !== undefined,
      carry: carrier.carry,
    });
    if (fresh && !Object.isExtensible(fresh)) (Object.isFrozen(fresh) ? Object.freeze : Object.seal)(copy);
    for (const name of assigned) filler?.assign(copy, name, carrier.carry(changes.get(name)));
    return copy;
  }

  /** Takes the values that do not land out of `args`. Nothing if the constructor cannot run, and need not. */
  #constructed(args: Map<string, unknown>): object | undefined {
    const { maker, carrier } = this;
    const recovery = this.#recovery;
    const canDoWithout = args.size === 0 && !needsConstructor(this.original);
    if (canDoWithout && recovery.missing.length > 0) return undefined;
    let fresh: object;
    try {
      fresh = invoke(maker, recovery.argumentsWith(args, carrier.carry));
    } catch (error) {
      carrier.forgetChanged();
      if (canDoWithout) return undefined;
      // It is the new values that are at fault only if the old ones will do.
      if (args.size > 0 && this.#remade()) throw error;
      return this.#refuse();
    }
    const mapped = new Map([...args].filter(([name]) => recovery.mappedSourceOf(name)));
    const astray = [...args.keys()].filter(
      (name) => !mapped.has(name) && !isSame(valueAt(fresh, name), args.get(name), 'identity'),
    );
    try {
      for (const name of this.#unlanded(mapped, fresh)) args.delete(name);
    } catch (error) {
      if (
        !(error instanceof WrongGuess) ||
        isUnassignable(withoutGuess(maker, error.property), error.property)
      )
        throw error;
      astray.push(error.property);
    }
    for (const name of astray) args.delete(name);
    carrier.forgetChanged();
    return astray.length > 0 ? this.#constructed(args) : fresh;
  }

  /** Hidden values go through their setters first, so that no trace of those stays in the fields. */
  #fill(copy: object, args: readonly string[], merge: Merge): void {
    const { original } = this;
    const { type, properties } = this.maker.model;
    const { getters, unseen } = hiddenStateOf(type);
    if (
      unseen.some(
        ({ place, from }) => from.length > 0 && dependenceOf(merge, place, merge.lost()) === 'shown',
      )
    )
      throw definitionError(
        type,
        '',
        `it cannot be copied, as it keeps an argument in a #field. ${HIDDEN_FIX}`,
      );

    // These keep their values where the source does not show.
    const own = Object.entries(Object.getOwnPropertyDescriptors(original)).filter(
      ([name, member]) => 'set' in member && name in copy,
    );
    const others = properties.filter(
      ({ name, accessor, computed }) => accessor && !computed && backingOf(type, name).places.length === 0,
    );
    const accessors = [
      ...getters,
      ...[...own.map(([name]) => name), ...others.map(({ name }) => name)].map(
        (name) => [name, name] as const,
      ),
    ];
    const expected = new Map(
      accessors.map(([place, name]) => [
        name,
        merged(merge, args.includes(name) ? name : place, (each) => valueAt(each, name)),
      ]),
    );
    for (const name of args) expected.set(name, valueAt(merge.fresh, name));
    const fields = mergedFields(merge, '', (instance) => instance);

    const differing = (): string[] =>
      [...expected.keys()].filter((name) => !isSame(valueAt(copy, name), expected.get(name), 'content'));
    for (const name of differing())
      if (!args.includes(name)) attempt(() => Reflect.set(copy, name, expected.get(name)));
    const [lost] = filled(copy, original, fields) ? differing() : [''];
    if (lost !== undefined)
      throw definitionError(type, lost, `its value cannot be given to a copy. ${HIDDEN_FIX}`);
  }

  /** A key that is unstable only because the constructor does not take it is no loss. */
  #lostSources(before: object): string[] {
    const recovery = this.#recovery;
    const isTaken = ([source, value]: [string, unknown]): boolean => {
      const name = source.slice(2);
      const isKey = this.maker.named && !name.includes('.') && recovery.mappedSourceOf(name) === source;
      return !isKey || this.#unlanded(new Map([[name, value]]), before).length === 0;
    };
    return [
      ...recovery.missing,
      ...recovery
        .unstableIn(before, this.carrier.instances)
        .filter(isTaken)
        .map(([source]) => source),
    ];
  }

  #unlanded(values: Values, made: object): string[] {
    const without = [...values.keys()].map((name) => [name, undefined] as const);
    return unlanded(this.maker, values, made, (others) => this.#remade(new Map([...without, ...others])));
  }

  /** An instance that is thrown away, and leaves no trace in the copy's children. */
  #remade(changes: Values = new Map()): object | undefined {
    const args = this.#recovery.argumentsWith(changes, this.carrier.apart().carry);
    const children = [...this.carrier.instances].flatMap(([old, copy]) =>
      old === this.original ? [] : [copy],
    );
    return Snapshot.trial([...children, ...changes.values()], () => invoke(this.maker, args));
  }

  #refuse(): never {
    const problem = 'it cannot be copied, as its arguments cannot be recovered. Make the instance with new.';
    throw definitionError(this.maker.model.type, '', problem);
  }
}

/** Whether it has anything that an object with the same fields would lack. */
function needsConstructor(original: object): boolean {
  const givesItself = readingOf(classOf(original)).stores.some(
    ({ place, expression }) => place === '*' && !expression,
  );
  const hasCode = (member: PropertyDescriptor): boolean =>
    'get' in member ||
    [...reachedFrom(member.value, original)].some((each) => givesItself || each !== original);
  return (
    hasHiddenState(original) ||
    lineageOf(classOf(original)).some(isBuiltIn) ||
    Object.values(Object.getOwnPropertyDescriptors(original)).some(hasCode)
  );
}

function isRigid(instance: object): boolean {
  const members = Object.values(Object.getOwnPropertyDescriptors(instance));
  return (
    !Object.isExtensible(instance) ||
    members.some(({ writable, configurable }) => writable === false && !configurable)
  );
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
