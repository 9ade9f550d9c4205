/** Makes a recipe's object, without validating it. */
import { parameterLabel } from '../model/class-source.js';
import { classOf, type Properties } from '../model/class.js';
import { REQUIRED } from '../model/completeness.js';
import { definitionError } from '../model/definition-error.js';
import { isMissing, isObject } from '../model/kinds.js';
import { ABSENT, givenOf, isBroken, Refusal, Rejection } from '../validation/broken.js';
import { complete, construct } from '../validation/construct.js';
import { invoke, rejectionOf } from '../validation/invoke.js';
import { Path } from '../validation/path.js';
import { appended } from './additions.js';
import type { Assembly, Place } from './assembly.js';
import { assignChecked } from './assign.js';
import { carryOver, recipeOfCopy, stateOf, type Copying } from './copy.js';
import { gather, type Slot } from './gather.js';
import type { Recipe } from './recipe.js';
import { screen } from './screen.js';
import { argumentNamesOf, targetOfRecipe, unmappedTargetOf, type Target } from './target.js';

export function make(recipe: Recipe, assembly: Assembly, path: Path): unknown {
  const target = targetOfRecipe(recipe);
  if (!target) return makeByFactory(recipe, assembly, path);
  return assembly.suppressible(target.blueprint.model.type, () =>
    new Making(recipe, target, assembly, path).run(),
  );
}

export function makeCopy(original: object, assembly: Assembly, path: Path): unknown {
  return make(recipeOfCopy(original), assembly, path);
}

function makeByFactory(recipe: Recipe, assembly: Assembly, path: Path): unknown {
  const args = resolveUnmapped(recipe, recipe.args, 0, assembly, path);
  // What is wrong with them is reported where they were built.
  if (args.some(isBroken)) return new Rejection([]);
  let instance: unknown;
  try {
    instance = Reflect.apply(recipe.source, undefined, args);
  } catch (error) {
    return rejectionOf(error);
  }
  if (!isObject(instance) || instance instanceof Promise) {
    throw definitionError(recipe.source, '', 'a factory must return the instance itself.');
  }
  const type = classOf(instance);
  return assembly.suppressible(type, () =>
    new Making(recipe, unmappedTargetOf(type), assembly, path).run(instance),
  );
}

function resolveUnmapped(
  recipe: Recipe,
  args: readonly unknown[],
  first: number,
  assembly: Assembly,
  path: Path,
): unknown[] {
  return args.map((value, index) => {
    if (!isObject(value)) return value;
    const label = parameterLabel(argumentNamesOf(recipe.source), first + index);
    return assembly.resolve(value, { path: new Path(path, label), isCascaded: false });
  });
}

class Making {
  readonly #slots: Map<string, Slot>;
  readonly #rest: readonly unknown[];
  readonly #copying: Copying | undefined;

  constructor(
    private readonly recipe: Recipe,
    private readonly target: Target,
    private readonly assembly: Assembly,
    private readonly path: Path,
  ) {
    ({ slots: this.#slots, rest: this.#rest } = gather(recipe, target));
    const original = recipe.terms?.original;
    this.#copying = original && { target, original, unchanged: this.#remaker(original) };
  }

  /** @param instance What a factory function has made already. */
  run(instance?: object): unknown {
    const { recipe, assembly, path } = this;
    const { blueprint } = this.target;
    const names = [...this.#slots.keys()];
    const values = Array.from(this.#slots, ([name, slot]) =>
      this.#demanded(name, this.#resolved(name, slot)),
    );
    if (instance) return complete(blueprint, { instance }, names, values, assembly, this.#assign);

    const rest = resolveUnmapped(recipe, this.#rest, blueprint.parameters.length, assembly, path);
    const made = construct(blueprint, names, values, assembly, rest, this.#assign);
    // A constructor that hashes its argument, say, must not do so to the original's value again.
    blueprint.parameters.forEach((name, index) => {
      if (this.#slots.get(name)?.isCarried && !isBroken(made)) this.#assign(made, name, values[index]);
    });
    return made;
  }

  #resolved(name: string, { value, additions }: Slot): unknown {
    if (value === ABSENT && !additions) return ABSENT;
    const { assembly } = this;
    const property = this.target.properties.get(name);
    const place = this.#placeOf(name);
    let resolved = value === ABSENT ? undefined : assembly.resolve(value, place);
    if (additions) {
      const elements = assembly.resolve(additions, place);
      if (this.#extendsDefault(name)) return elements;
      resolved = this.#appended(name, resolved, elements);
    }
    const meetsUsersCode = property && (property.accessor || this.#isArgument(name));
    return meetsUsersCode && !assembly.isLenient ? screen(property.shape, resolved) : resolved;
  }

  /** Holds a value to what `requiring` and `inOrder` ask. */
  #demanded(name: string, value: unknown): unknown {
    const isLacking = (value === ABSENT || isMissing(value)) && this.recipe.terms?.required?.includes(name);
    if (!isLacking || this.assembly.isLenient) return value;
    const refusal = new Refusal(value === ABSENT ? undefined : value, REQUIRED, true);
    if (!this.target.properties.has(name)) this.assembly.outliers.push([refusal, new Path(this.path, name)]);
    return refusal;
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
    const { properties, blueprint } = this.target;
    return appended(base, elements, properties.get(name)?.shape.kind, blueprint.model.type, name);
  }

  /** Additions to a property that was not set go after its default, which only the instance knows. */
  #extendsDefault(name: string): boolean {
    const slot = this.#slots.get(name);
    return slot?.additions !== undefined && slot.value === ABSENT && !this.#isArgument(name);
  }

  #isArgument(name: string): boolean {
    const { named, parameters } = this.target.blueprint;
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
      const values = state.map(([name, value]) => givenOf(this.assembly.resolve(value, this.#placeOf(name))));
      return invoke(
        this.target.blueprint,
        state.map(([name]) => name),
        values,
        [],
      ).instance;
    };
    return hasChanged ? () => (instance ??= remake()) : undefined;
  }
}
