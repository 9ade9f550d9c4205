/** The part of generated code that `parse` and `build` share: constructing from sound values in `value0`, `value1`… */
import { construct } from '../instance/construct.js';
import { recover } from '../instance/recover.js';
import { linkChildren } from '../instance/inverse.js';
import { assignmentOrder, type InstanceModel } from '../constructors/instance-model.js';
import { ormReaderOf } from '../orm/relations.js';
import { ABSENT } from '../report/invalid.js';
import { type Code, literal } from './code.js';

export function canConstruct(
  { model, factory, guessed, landings, unassignable, writeOnly }: InstanceModel,
  names: readonly string[],
): boolean {
  const isSettled = guessed.every((name) => landings.get(name) === 'stored') && unassignable.length === 0;
  return (
    isSettled &&
    writeOnly.length === 0 &&
    factory === undefined &&
    !ormReaderOf(model.type) &&
    !names.includes('__proto__')
  );
}

/** An expression that is true if a value that the constructor or a setter needs may be missing. */
export function lacksNeededValue(
  { presence, setterPresence, optional }: InstanceModel,
  names: readonly string[],
  absent: string,
): string {
  const tests = names.flatMap((name, index) => {
    const value = `value${index}`;
    if (!presence.has(name))
      return setterPresence.has(name)
        ? `${value} === null || ${value} === undefined && ${value} !== ${absent}`
        : [];
    return optional.includes(name) ? `${value} === null` : `${value} == null`;
  });
  return tests.join(' || ') || 'false';
}

export interface ConstructionParts {
  /** What stands in a variable for a value that was not given. */
  readonly absent: string;
  /** The statements that give one value to the instance. */
  readonly assign: (index: number) => string;
  /** The arguments after those of the properties. */
  readonly rest?: string | undefined;
  /** Statements that leave `made` and this list of values to the interpreter, as one does not read back. */
  readonly finish: (values: string) => string;
  /** Likewise, as the constructor or a setter has thrown `error`. */
  readonly onThrow: (values: string) => string;
}

/** Statements that make an instance and return it. */
export function construction(
  instanceModel: InstanceModel,
  names: readonly string[],
  { ref }: Code,
  { absent, assign, rest, finish, onThrow }: ConstructionParts,
): string {
  const { model, positions, named, landings, owning } = instanceModel;
  const each = (write: (key: string, value: string, index: number) => string): string[] =>
    names.map((name, index) => write(literal(name), `value${index}`, index)).filter(Boolean);
  const isChecked = (index: number): boolean => landings.get(names[index] as string) === 'checked';
  const values = `[${each((_, value) => `${value} === ${absent} ? ${ref(ABSENT)} : ${value}`).join(', ')}]`;
  const offers = each((key, value) => `if (${value} !== ${absent}) named[${key}] = ${value};`);
  const byPosition = Array.from({ length: Math.max(-1, ...positions) + 1 }, (_, position) =>
    positions.includes(position) ? `value${positions.indexOf(position)}` : 'undefined',
  );
  const args = named ? ['named'] : [...byPosition, rest ?? []].flat();
  const differs = each((key, value, index) =>
    isChecked(index) ? `${value} !== ${absent} && made[${key}] !== ${value}` : '',
  );
  const guarded = (statements: string, onError = onThrow(values)): string => `try {
      ${statements}
    } catch (error) {
      ${onError}
    }`;
  const readBack = `let isAstray = true;
    ${guarded(`isAstray = ${differs.join(' || ')};`, '')}
    if (isAstray) ${finish(values)}`;
  const make = `made = new ${ref(model.type)}(${args.join(', ')});`;
  const assignments = assignmentOrder(instanceModel, names).map(assign).join('\n');
  const steps =
    differs.length > 0
      ? [guarded(make), readBack, guarded(assignments)]
      : [guarded(`${make}\n${assignments}`)];
  return `${named ? `const named = {};\n${offers.join('\n')}` : ''}
    let made;
    ${steps.join('\n')}
    ${model.immutable ? '(context.immutables ??= []).push(made);' : ''}
    ${owning.map((property) => `${ref(linkChildren)}(made, ${ref(property)});`).join('\n')}
    return made;`;
}

/** `construction`, for values from a payload. */
export function constructionFromPayload(
  instanceModel: InstanceModel,
  names: readonly string[],
  code: Code,
): string {
  const { ref } = code;
  const start = (values: string): string => `${ref(instanceModel)}, ${ref(names)}, ${values}, context`;
  return construction(instanceModel, names, code, {
    absent: 'undefined',
    assign(index) {
      const name = names[index] as string;
      const isAssigned = instanceModel.landings.get(name) === 'assigned';
      return isAssigned ? `if (value${index} !== undefined) made[${literal(name)}] = value${index};` : '';
    },
    finish: (values) => `return ${ref(construct)}(${start(values)}, [], undefined, made);`,
    // The interpreter may do without a guess.
    onThrow: (values) =>
      instanceModel.guessed.length > 0
        ? `return ${ref(construct)}(${start(values)});`
        : `return ${ref(recover)}(${start(values)}, error, made);`,
  });
}
