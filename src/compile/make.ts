/** Writes the function that makes one class's instances for a builder. */
import type { Shape } from '../model/types/shape.js';
import type { BuildPlan, Slot } from '../plan/build-plan.js';
import type { Settings } from '../plan/options.js';
import { ABSENT, Invalid } from '../report/invalid.js';
import type { Path } from '../report/path.js';
import { branches, literal, type Code } from './code.js';
import { construction, lacksNeededValue } from './construct.js';
import { carrying } from './copy.js';
import { everyElement } from './guards.js';
import { finalGuard, takesAdditions } from './slot-guards.js';

const DECLINE = 'return undefined;';

/** `context` is the interpreter's own state. */
export interface BuildInterpreter {
  resolveSlot(plan: BuildPlan, slot: Slot, given: object, context: object, parent: Path): unknown;
  assignSlot(plan: BuildPlan, instance: object, name: string, value: unknown): void;
  constructFromSlots(
    plan: BuildPlan,
    names: readonly string[],
    values: unknown[],
    context: object,
    rest: readonly unknown[],
    made?: object,
  ): object;
  recoverFromSlots(
    plan: BuildPlan,
    names: readonly string[],
    values: unknown[],
    context: object,
    error: unknown,
    made: object | undefined,
  ): object;
  concludeBuild(made: unknown, context: object, settings: Settings, call: object): unknown;
  isFinal(value: unknown): boolean;
}

/**
 * For `builderFor(User, 'Ada').age(36)`, it writes in outline:
 *
 * ```js
 * let value0 = ABSENT, value1 = ABSENT;
 * for (each entry, newest first) switch (entry.name) { case 'age': value1 = entry.value; … }
 * if (value0 === ABSENT) value0 = args[0];
 * if (typeof value0 !== 'string') value0 = interpreter.resolveSlot(…);
 * made = new User(value0);
 * if (value1 !== ABSENT) made.age = value1;
 * ```
 *
 * `return undefined` leaves the whole builder to the interpreter.
 */
export class MakeWriter {
  readonly #absent: string;
  readonly #interpreter: string;
  readonly #names: readonly string[];
  /** The entry arguments that belong to no property, if the constructor can take any. */
  readonly #rest: string | undefined;

  constructor(
    private readonly plan: BuildPlan,
    private readonly slots: readonly Slot[],
    interpreter: BuildInterpreter,
    private readonly code: Code,
  ) {
    const { model, parameters } = plan.instanceModel;
    this.#absent = code.ref(ABSENT);
    this.#interpreter = code.ref(interpreter);
    this.#names = slots.map(({ name }) => name);
    this.#rest = model.type.length > parameters.length ? `args.slice(${parameters.length})` : undefined;
  }

  write(): string {
    const { plan, slots, code } = this;
    const { instanceModel } = plan;
    const each = (write: (slot: Slot, index: number) => string): string => slots.map(write).join('\n');
    const hasOtherArguments = this.#rest
      ? `!${this.#rest}.every(${this.#interpreter}.isFinal)`
      : `args.length > ${instanceModel.parameters.length}`;
    const startingValues = plan.isCopy ? carrying(instanceModel, slots, code) : this.#entryArguments();
    const lacksValue = lacksNeededValue(instanceModel, this.#names, this.#absent);
    const values = `[${slots.map((_, index) => `value${index}`).join(', ')}]`;
    return `function make(state, context, path, inverse) {
      const { args, original } = state;
      if (${hasOtherArguments}) return undefined;
      ${each((slot, index) => this.#variables(slot, index))}
      for (let entry = state.last; entry !== undefined; entry = entry.previous) {
        switch (entry.name) {
          ${each((slot, index) => this.#entry(slot, index))}
          default: return undefined;
        }
      }
      ${startingValues}
      let isSound = true;
      ${each((slot, index) => this.#resolve(slot, index))}
      if (!isSound || ${lacksValue}) ${this.#handOver('constructFromSlots', values, this.#rest ?? '[]')}
      ${this.#construction()}
    }`;
  }

  #variables(slot: Slot, index: number): string {
    const value = `let value${index} = ${this.#absent};`;
    return takesAdditions(slot) ? `${value} let added${index};` : value;
  }

  /** Entries come newest first, so the first value counts, with the additions that were met before it. */
  #entry(slot: Slot, index: number): string {
    const canAdd = takesAdditions(slot) && !this.plan.instanceModel.optional.includes(slot.name);
    const added = `added${index}`;
    const add = canAdd ? `${added} = ${added} ? [...entry.value, ...${added}] : entry.value;` : DECLINE;
    return `case ${literal(slot.name)}: {
      if (value${index} !== ${this.#absent}) break;
      if (entry.isAddition) ${add}
      else value${index} = entry.value;
      break;
    }`;
  }

  #entryArguments(): string {
    return this.plan.instanceModel.parameters
      .map((_, index) => `if (value${index} === ${this.#absent}) value${index} = args[${index}];`)
      .join('\n');
  }

  /** A final value stays, a list of them is copied, and the interpreter resolves any other. */
  #resolve(slot: Slot, index: number): string {
    const { code, plan } = this;
    const value = `value${index}`;
    const shape = slot.property?.shape ?? {};
    const isFinal = (of: Shape, each: string): string =>
      finalGuard(of, slot, each, `${this.#interpreter}.isFinal(${each})`, code);
    const added = takesAdditions(slot) ? `added${index}` : 'undefined';
    const isCarried = plan.isCopy ? `isCarried${index}` : 'false';
    const given = `{ value: ${value}, additions: ${added}, isCarried: ${isCarried} }`;
    const interpret = `${value} = ${this.#interpreter}.resolveSlot(${code.ref(plan)}, ${code.ref(slot)}, ${given}, context, path);
      if (${value} instanceof ${code.ref(Invalid)}) isSound = false;`;
    const needsResolving = `${added} !== undefined || !(${value} === ${this.#absent} || ${isFinal(shape, value)})`;
    if (shape.kind !== 'array' || shape.composite) return branches([[needsResolving, interpret]], '');

    const areFinal = everyElement(value, (each) => isFinal(shape.element ?? {}, each));
    const isFinalList = `${added} === undefined && Array.isArray(${value}) && ${value}.constructor === Array && ${areFinal}`;
    return branches(
      [
        [isFinalList, `${value} = ${value}.slice();`],
        [needsResolving, interpret],
      ],
      '',
    );
  }

  #construction(): string {
    const { instanceModel, isCopy } = this.plan;
    // The interpreter may do without a guess.
    const canRecover = !isCopy && instanceModel.guessed.length === 0;
    return construction(instanceModel, this.#names, this.code, {
      absent: this.#absent,
      assign: (index) => this.#assign(index),
      rest: this.#rest && `...${this.#rest}`,
      finish: (values) =>
        isCopy ? DECLINE : this.#handOver('constructFromSlots', values, this.#rest ?? '[]', 'made'),
      onThrow: (values) =>
        canRecover ? this.#handOver('recoverFromSlots', values, 'error', 'made') : DECLINE,
    });
  }

  #handOver(method: keyof BuildInterpreter, values: string, ...more: string[]): string {
    const args = [this.code.ref(this.plan), this.code.ref(this.#names), values, 'context', ...more];
    return `return ${this.#interpreter}.${method}(${args.join(', ')});`;
  }

  #assign(index: number): string {
    const slot = this.slots[index] as Slot;
    const [key, value] = [literal(slot.name), `value${index}`];
    const { isCopy } = this.plan;
    // A constructor that hashes its argument, say, must not do so to the original's value again.
    if (slot.isArgument)
      return isCopy ? `if (isCarried${index} && made[${key}] !== ${value}) made[${key}] = ${value};` : '';
    const deleteAsInOriginal = isCopy
      ? `else if (inverse !== ${key} && ${key} in made) delete made[${key}];`
      : '';
    const assign = `if (${value} !== ${this.#absent}) made[${key}] = ${value};
      ${deleteAsInOriginal}`;
    if (!takesAdditions(slot)) return assign;
    const append = `${this.#interpreter}.assignSlot(${this.code.ref(this.plan)}, made, ${key}, ${value});`;
    return branches([[`added${index} !== undefined`, append]], assign);
  }
}
