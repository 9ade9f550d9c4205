/** Makes a recipe's object, without validating it. */
import { complete, construct } from '../../instance/construct.js';
import { invalidResultOf, invoke } from '../../instance/invoke.js';
import { classOf, type Properties } from '../../model/class.js';
import { REQUIRED } from '../../model/completeness.js';
import { parameterLabel } from '../../model/constructors/class-source.js';
import { definitionError } from '../../model/definition-error.js';
import { isMissing, isObject } from '../../model/types/kinds.js';
import { argumentNamesOf, targetOfRecipe, unmappedTargetOf, type BuildPlan } from '../../plan/build-plan.js';
import { ABSENT, givenOf, InvalidResult, InvalidValue, isInvalid } from '../../report/invalid.js';
import { Path } from '../../report/path.js';
import type { BuilderState } from '../builder-state.js';
import { appended } from './additions.js';
import { assignChecked } from './assign.js';
import type { BuildContext, Place } from './build-context.js';
import { carryOver, recipeOfCopy, stateOf, type Copying } from './copy.js';
import { gather, type Slot } from './gather.js';
import { screen } from './screen.js';

export function make(state: BuilderState, context: BuildContext, path: Path): unknown {
  const target = targetOfRecipe(state);
  if (!target) return makeByFactory(state, context, path);
  return context.suppressible(target.instanceModel.model.type, () =>
    new Making(state, target, context, path).run(),
  );
}

export function makeCopy(original: object, context: BuildContext, path: Path): unknown {
  return make(recipeOfCopy(original), context, path);
}

function makeByFactory(state: BuilderState, context: BuildContext, path: Path): unknown {
  const args = resolveUnmapped(state, state.args, 0, context, path);
  // What is wrong with them is reported where they were built.
  if (args.some(isInvalid)) return new InvalidResult([]);
  let instance: unknown;
  try {
    instance = Reflect.apply(state.source, undefined, args);
  } catch (error) {
    return invalidResultOf(error);
  }
  if (!isObject(instance) || instance instanceof Promise) {
    throw definitionError(state.source, '', 'a factory must return the instance itself.');
  }
  const type = classOf(instance);
  return context.suppressible(type, () =>
    new Making(state, unmappedTargetOf(type), context, path).run(instance),
  );
}

function resolveUnmapped(
  state: BuilderState,
  args: readonly unknown[],
  first: number,
  context: BuildContext,
  path: Path,
): unknown[] {
  return args.map((value, index) => {
    if (!isObject(value)) return value;
    const label = parameterLabel(argumentNamesOf(state.source), first + index);
    return context.resolve(value, { path: new Path(path, label), isCascaded: false });
  });
}

class Making {
  readonly #slots: Map<string, Slot>;
  readonly #rest: readonly unknown[];
  readonly #copying: Copying | undefined;

  constructor(
    private readonly state: BuilderState,
    private readonly target: BuildPlan,
    private readonly context: BuildContext,
    private readonly path: Path,
  ) {
    ({ slots: this.#slots, rest: this.#rest } = gather(state, target));
    const original = state.modes?.original;
    this.#copying = original && { target, original, unchanged: this.#remaker(original) };
  }

  /** @param instance What a factory function has made already. */
  run(instance?: object): unknown {
    const { state, context, path } = this;
    const { instanceModel } = this.target;
    const names = [...this.#slots.keys()];
    const values = Array.from(this.#slots, ([name, slot]) =>
      this.#demanded(name, this.#resolved(name, slot)),
    );
    if (instance) return complete(instanceModel, { instance }, names, values, context, this.#assign);

    const rest = resolveUnmapped(state, this.#rest, instanceModel.parameters.length, context, path);
    const made = construct(instanceModel, names, values, context, rest, this.#assign);
    // A constructor that hashes its argument, say, must not do so to the original's value again.
    instanceModel.parameters.forEach((name, index) => {
      if (this.#slots.get(name)?.isCarried && !isInvalid(made)) this.#assign(made, name, values[index]);
    });
    return made;
  }

  #resolved(name: string, { value, additions }: Slot): unknown {
    if (value === ABSENT && !additions) return ABSENT;
    const { context } = this;
    const property = this.target.properties.get(name);
    const place = this.#placeOf(name);
    let resolved = value === ABSENT ? undefined : context.resolve(value, place);
    if (additions) {
      const elements = context.resolve(additions, place);
      if (this.#extendsDefault(name)) return elements;
      resolved = this.#appended(name, resolved, elements);
    }
    const meetsUsersCode = property && (property.accessor || this.#isArgument(name));
    return meetsUsersCode && !context.isLenient ? screen(property.shape, resolved) : resolved;
  }

  /** Holds a value to what `requiring` and `inOrder` ask. */
  #demanded(name: string, value: unknown): unknown {
    const isLacking = (value === ABSENT || isMissing(value)) && this.state.modes?.required?.includes(name);
    if (!isLacking || this.context.isLenient) return value;
    const invalid = new InvalidValue(value === ABSENT ? undefined : value, REQUIRED, true);
    if (!this.target.properties.has(name)) this.context.uncascaded.push([invalid, new Path(this.path, name)]);
    return invalid;
  }

  readonly #assign = (instance: object, name: string, value: unknown): void => {
    if (this.#copying && this.#slots.get(name)?.isCarried) {
      carryOver(this.#copying, instance, name, value);
      return;
    }
    const full = this.#extendsDefault(name)
      ? this.#appended(name, (instance as Properties)[name], value)
      : value;
    assignChecked(this.target, instance, name, full);
  };

  #appended(name: string, base: unknown, elements: unknown): unknown {
    const { properties, instanceModel } = this.target;
    return appended(base, elements, properties.get(name)?.shape.kind, instanceModel.model.type, name);
  }

  /** Additions to a property that was not set go after its default, which only the instance knows. */
  #extendsDefault(name: string): boolean {
    const slot = this.#slots.get(name);
    return slot?.additions !== undefined && slot.value === ABSENT && !this.#isArgument(name);
  }

  #isArgument(name: string): boolean {
    const { named, parameters } = this.target.instanceModel;
    return named || parameters.includes(name);
  }

  #placeOf(name: string): Place {
    const property = this.target.properties.get(name);
    const isCascaded = property?.declarations.some(({ cascade }) => cascade) ?? false;
    return { path: new Path(this.path, name), isCascaded, inverse: property?.inverse };
  }

  #remaker(original: object): Copying['unchanged'] {
    const hasChanged = [...this.#slots].some(
      ([name, { value, isCarried }]) => this.#isArgument(name) && value !== ABSENT && !isCarried,
    );
    let instance: object | undefined;
    const remake = (): object => {
      const state = [...stateOf(original, this.target)].filter(([name]) => this.#isArgument(name));
      const values = state.map(([name, value]) => givenOf(this.context.resolve(value, this.#placeOf(name))));
      return invoke(
        this.target.instanceModel,
        state.map(([name]) => name),
        values,
        [],
      ).instance;
    };
    return hasChanged ? () => (instance ??= remake()) : undefined;
  }
}
