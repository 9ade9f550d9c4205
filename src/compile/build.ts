/**
 * Writes a build plan as one function, for a new instance or for a copy. It takes the values that
 * need no resolving, and gives each of the others to the interpreter.
 */
import { accepted } from '../instance/freeze.js';
import { isCollection } from '../model/types/kinds.js';
import { fits, type Shape } from '../model/types/shape.js';
import type { BuildFunction, BuildPlan, MakeFunction, Slot } from '../plan/build-plan.js';
import type { Predicate } from '../plan/check-plan.js';
import type { Settings } from '../plan/options.js';
import { DEFAULT_SELECTION } from '../plan/selection.js';
import { ABSENT, Invalid } from '../report/invalid.js';
import { ROOT, type Path } from '../report/path.js';
import { branches, literal, newCode, type Code } from './code.js';
import { canConstruct, construction, lacksNeededValue } from './construct.js';
import { canCopy, carrying } from './copy.js';
import { everyElement, kindGuard } from './guards.js';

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

export function compileBuild(
  make: MakeFunction,
  isValid: Predicate | false,
  interpreter: BuildInterpreter,
): BuildFunction | undefined {
  const code = newCode();
  if (!code) return undefined;
  const { ref } = code;
  const isUsual = `settings.selection === ${ref(DEFAULT_SELECTION)} && context.uncascaded === undefined`;
  return code.compile(`function build(state, context, settings, call) {
    const made = ${ref(make)}(state, context, ${ref(ROOT)}, undefined);
    if (made === undefined) return undefined;
    ${isValid ? `if (${isUsual} && ${ref(isValid)}(made)) return ${ref(accepted)}(made, context);` : ''}
    return ${ref(interpreter)}.concludeBuild(made, context, settings, call);
  }`) as BuildFunction | undefined;
}

export function compileMake(plan: BuildPlan, interpreter: BuildInterpreter): MakeFunction | undefined {
  const { instanceModel, isCopy } = plan;
  const { named, positions } = instanceModel;
  const slots = [...plan.slots.values()].filter(
    ({ property, isArgument }) => isArgument || !property?.computed,
  );
  const isPossible =
    !named &&
    positions.every((position, index) => position === index) &&
    canConstruct(instanceModel, [...plan.slots.keys()]) &&
    (!isCopy || canCopy(instanceModel));
  const code = isPossible ? newCode() : undefined;
  return code?.compile(new MakeWriter(plan, slots, interpreter, code).write()) as MakeFunction | undefined;
}

class MakeWriter {
  readonly #absent: string;
  readonly #slow: string;

  constructor(
    private readonly plan: BuildPlan,
    private readonly slots: readonly Slot[],
    interpreter: BuildInterpreter,
    private readonly code: Code,
  ) {
    this.#absent = code.ref(ABSENT);
    this.#slow = code.ref(interpreter);
  }

  write(): string {
    const { plan, slots, code } = this;
    const { instanceModel } = plan;
    const count = instanceModel.parameters.length;
    const names = slots.map(({ name }) => name);
    const values = names.map((_, index) => `value${index}`);
    // Arguments that belong to no property are passed on, if the constructor can take any.
    const rest = instanceModel.model.type.length > count ? `args.slice(${count})` : '';
    const start = (list: string): string => `${code.ref(plan)}, ${code.ref(names)}, ${list}, context`;
    const finish = (list: string): string =>
      plan.isCopy
        ? 'return undefined;'
        : `return ${this.#slow}.constructFromSlots(${start(list)}, ${rest || '[]'}, made);`;
    const parts = {
      absent: this.#absent,
      assign: (index: number) => this.#assign(index),
      rest: rest ? `...${rest}` : undefined,
      finish,
      onThrow: (list: string) =>
        plan.isCopy || instanceModel.guessed.length > 0
          ? 'return undefined;'
          : `return ${this.#slow}.recoverFromSlots(${start(list)}, error, made);`,
    };
    const fromArguments = values
      .slice(0, count)
      .map((value, index) => `if (${value} === ${this.#absent}) ${value} = args[${index}];`);
    return `function make(state, context, path, inverse) {
      const { args, original } = state;
      if (${rest ? `!${rest}.every(${this.#slow}.isFinal)` : `args.length > ${count}`}) return undefined;
      ${slots.map((slot, index) => `let value${index} = ${this.#absent}${takesAdditions(slot) ? `, added${index}` : ''};`).join('\n')}
      for (let entry = state.last; entry !== undefined; entry = entry.previous) {
        switch (entry.name) {
          ${slots.map((slot, index) => this.#entry(slot, index)).join('\n')}
          default: return undefined;
        }
      }
      ${plan.isCopy ? carrying(instanceModel, slots, code) : fromArguments.join('\n')}
      let isSound = true;
      ${slots.map((slot, index) => this.#resolve(slot, index)).join('\n')}
      if (!isSound || ${lacksNeededValue(instanceModel, names, this.#absent)}) {
        return ${this.#slow}.constructFromSlots(${code.ref(plan)}, ${code.ref(names)}, [${values.join(', ')}], context, ${rest || '[]'});
      }
      ${construction(instanceModel, names, code, parts)}
    }`;
  }

  /** Entries come newest first, so the first value counts, with the additions that were met before it. */
  #entry(slot: Slot, index: number): string {
    const add =
      takesAdditions(slot) && !this.plan.instanceModel.optional.includes(slot.name)
        ? `added${index} = added${index} ? [...entry.value, ...added${index}] : entry.value;`
        : 'return undefined;';
    return `case ${literal(slot.name)}: {
      if (value${index} !== ${this.#absent}) break;
      if (entry.isAddition) ${add}
      else value${index} = entry.value;
      break;
    }`;
  }

  #resolve(slot: Slot, index: number): string {
    const { ref } = this.code;
    const value = `value${index}`;
    const added = takesAdditions(slot) ? `added${index}` : 'undefined';
    const given = `{ value: ${value}, additions: ${added}, isCarried: ${this.plan.isCopy ? `isCarried${index}` : 'false'} }`;
    const interpret = `${value} = ${this.#slow}.resolveSlot(${ref(this.plan)}, ${ref(slot)}, ${given}, context, path);
      if (${value} instanceof ${ref(Invalid)}) isSound = false;`;
    const { kind, composite, element = {} } = slot.property?.shape ?? {};
    const isAlone = takesAdditions(slot) ? `${added} === undefined && ` : '';
    const isFinal = `${value} === ${this.#absent} || ${this.#finalGuard(slot.property?.shape ?? {}, slot, value)}`;
    if (kind !== 'array' || composite) return branches([[`!(${isAlone}(${isFinal}))`, interpret]], '');

    const isFinalList = `${isAlone}Array.isArray(${value}) && ${value}.constructor === Array && ${everyElement(value, (each) => this.#finalGuard(element, slot, each))}`;
    return branches(
      [
        [isFinalList, `${value} = ${value}.slice();`],
        [`!(${isAlone}(${isFinal}))`, interpret],
      ],
      '',
    );
  }

  /** True only of a value that is of the right type, and that resolving would leave as it is. */
  #finalGuard(shape: Shape, { inverse }: Slot, value: string): string {
    const isFinal = `${this.#slow}.isFinal(${value})`;
    const kinds = shape.kind ? [shape.kind] : shape.accepts;
    if (inverse !== undefined) return `${value} == null`;
    if (shape.composite)
      return `${value} == null || ${isFinal} && ${this.code.ref(fits)}(${this.code.ref(shape)}, ${value})`;
    if (!kinds) return `typeof ${value} !== 'object' || ${isFinal}`;
    const guards = kinds
      .filter((kind) => !isCollection(kind))
      .map(
        (kind) =>
          kindGuard(kind, shape.type, value, this.code) +
          (kind === 'object' && !shape.type ? ` && ${isFinal}` : ''),
      );
    return [...guards, `${value} == null`].join(' || ');
  }

  #assign(index: number): string {
    const slot = this.slots[index] as Slot;
    const [key, value] = [literal(slot.name), `value${index}`];
    const { isCopy } = this.plan;
    // A constructor that hashes its argument, say, must not do so to the original's value again.
    if (slot.isArgument)
      return isCopy ? `if (isCarried${index} && made[${key}] !== ${value}) made[${key}] = ${value};` : '';
    const assign = `if (${value} !== ${this.#absent}) made[${key}] = ${value};
      ${isCopy ? `else if (inverse !== ${key} && ${key} in made) delete made[${key}];` : ''}`;
    if (!takesAdditions(slot)) return assign;
    return branches(
      [
        [
          `added${index} !== undefined`,
          `${this.#slow}.assignSlot(${this.code.ref(this.plan)}, made, ${key}, ${value});`,
        ],
      ],
      assign,
    );
  }
}

function takesAdditions({ property }: Slot): boolean {
  const kind = property?.shape.kind;
  return kind === undefined || isCollection(kind);
}
