/** Makes one copy: constructs it from the recovered arguments, and merges the original's state into it. */
import { attempt } from '../../support/attempt.js';
import { classOf, lineageOf } from '../../support/class.js';
import { withoutGuess } from '../../constructors/construction.js';
import { isMinified, isUnassignable, otherSources } from '../../constructors/landings.js';
import { readingOf } from '../../constructors/grammar.js';
import { hasHiddenState } from '../../constructors/hidden-state.js';
import { assignmentOrder, type InstanceModel } from '../../constructors/instance-model.js';
import { backingOf } from '../../constructors/places.js';
import { isBuiltIn } from '../../constructors/syntax.js';
import { definitionError } from '../../support/definition-error.js';
import { kindOf } from '../../model/types/kinds.js';
import type { Filler } from '../construct.js';
import { isSame } from '../equality.js';
import { invoke } from '../invoke.js';
import { unlanded, WrongGuess, type Values } from '../landing.js';
import { resetterOf, Snapshot } from '../snapshot.js';
import type { Undo } from '../undo.js';
import { Recovery, valueAt } from './arguments.js';
import type { Carrier } from './carry.js';
import { reachedFrom } from './closures.js';
import { COPY_FIX, fill } from './fill.js';

export interface Changes {
  readonly values: Values;
  /** The properties whose value is the original's with additions. */
  readonly extended: readonly string[];
  readonly filler: Filler;
}

export class Copy {
  readonly #recovery: Recovery;

  /** @param parts The original's own, which only the construction that is kept may write into. */
  constructor(
    private readonly original: object,
    private readonly maker: InstanceModel,
    private readonly carrier: Carrier,
    private readonly parts: readonly unknown[],
  ) {
    this.#recovery = new Recovery(maker, original);
  }

  make({ values: changes, extended, filler }: Changes): object {
    const { original, maker, carrier } = this;
    const { type } = maker.model;
    carrier.instances.set(original, original);
    const args = new Map([...changes].filter(([name]) => this.#recovery.sourceOf(name) !== undefined));
    const undoRepeats = this.#repeatedWrites();
    const fresh = this.#constructed(args);
    undoRepeats?.();
    if (fresh && maker.factory !== undefined && fresh === this.#remade(args)) {
      if (args.size === changes.size) return fresh;
      throw definitionError(
        type,
        '',
        `its factory shares its instances, so only its arguments can change. ${COPY_FIX}.`,
      );
    }
    // An instance that has frozen itself takes no fields, so a like object stands in for it.
    const copy =
      fresh && (!isRigid(fresh) || needsConstructor(original))
        ? fresh
        : (Object.create(type.prototype) as object);
    carrier.instances.set(original, copy);

    const remake = (): object => this.#remade() ?? this.#refuse();
    const before = once(() => (args.size === 0 && fresh) || remake());
    const lost = once(() => this.#lostSources(before()));
    const sourceOf = (name: string): string => this.#recovery.sourceOf(name) as string;
    const doubled = extended.find((name) => args.has(name) && lost().includes(sourceOf(name)));
    if (doubled !== undefined)
      throw definitionError(
        type,
        doubled,
        'the constructor changes it, so nothing can be added in a copy. Set all of it.',
      );
    const assigned = [...changes.keys()].filter((name) => !args.has(name));
    // `this.low = Math.min(a, b)`: a parameter's name would have told whether `low` is to go through it.
    const mayBeArgument = (name: string): boolean =>
      maker.landings.has(name) &&
      otherSources(maker, name).some(
        (source) => this.#recovery.missing.includes(source) && isMinified(maker, source),
      );
    const undecided = assigned.find(mayBeArgument);
    if (undecided !== undefined) throw new WrongGuess(maker.model, undecided, true);
    const isAltered = (name: string): boolean =>
      !isSame(changes.get(name), valueAt(original, name), 'content');
    const placesOf = (name: string): string[] => {
      const { place = name, form } = backingOf(type, name);
      // `this.props[key]` shows only a part of its place.
      return form === 'computed' && kindOf(valueAt(original, place)) === 'record'
        ? [name, `${place}.${name}`]
        : [name, place];
    };
    fill(copy, [...args.keys()], {
      original,
      fresh: fresh ?? copy,
      before,
      again: once(remake),
      later: once(() => (awaitNextMillisecond(), remake())),
      changed: [...args.keys()].map(sourceOf),
      altered: () => [...args.keys()].filter(isAltered).map(sourceOf),
      lost,
      landed: [...args.keys()].flatMap(placesOf),
      assigned,
      hasFactory: maker.factory !== undefined,
      carry: carrier.carry,
    });
    if (fresh && !Object.isExtensible(fresh)) (Object.isFrozen(fresh) ? Object.freeze : Object.seal)(copy);
    for (const name of assignmentOrder(maker, assigned).map((index) => assigned[index] as string))
      filler.assign(copy, name, carrier.carry(changes.get(name)));
    return copy;
  }

  /**
   * What even the old arguments make the constructor write into a child, as `log.push('created')`,
   * the child has had once already. This gives the function that takes it out again.
   */
  #repeatedWrites(): Undo | undefined {
    if (!this.carrier.hasWritten) return undefined;
    const args = this.#recovery.argumentsWith(new Map(), this.carrier.apart().carry);
    const snapshot = new Snapshot().note(this.#children(), 2);
    const made = attempt(() => invoke(this.maker, args));
    const undo = resetterOf(snapshot, (value) => made !== undefined && reachedFrom(value, made).size > 0);
    snapshot.undoer()();
    return undo;
  }

  #children(): unknown[] {
    return [...this.carrier.instances].flatMap(([old, copy]) => (old === this.original ? [] : [copy]));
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
        error.isUndecidable ||
        isUnassignable(withoutGuess(maker, error.property), error.property)
      )
        throw error;
      astray.push(error.property);
    }
    for (const name of astray) args.delete(name);
    carrier.forgetChanged();
    return astray.length > 0 ? this.#constructed(args) : fresh;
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
    return Snapshot.trial([...this.#children(), ...this.parts, ...changes.values()], () =>
      invoke(this.maker, args),
    );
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

/** It gives up on a test's clock, which stands still. */
function awaitNextMillisecond(): void {
  const start = Date.now();
  for (let tries = 0; tries < 100_000 && Date.now() === start;) tries++;
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
