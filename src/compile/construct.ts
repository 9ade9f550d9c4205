/** The part of generated code that `parse` and `build` share: constructing from sound values in `value0`, `value1`… */
import { linkChildren } from '../instance/inverse.js';
import { invalidResultOf, verifyArguments } from '../instance/invoke.js';
import type { InstanceModel } from '../model/constructors/instance-model.js';
import { ormReaderOf } from '../model/orm/relations.js';
import { type Code, literal } from './code.js';

export function canConstruct(
  { model, named, assignsAll, factory }: InstanceModel,
  names: readonly string[],
): boolean {
  return (
    (!named || assignsAll) &&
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

/**
 * Statements that make an instance and return it.
 *
 * @param assign The statements for one value, which run after the constructor.
 */
export function construction(
  instanceModel: InstanceModel,
  names: readonly string[],
  { ref }: Code,
  assign: (target: string, name: string, value: string, index: number) => string,
  rest = '',
): string {
  const { model, parameters, named, confirmed, owning } = instanceModel;
  const args = parameters.map((_, index) => `value${index}`);
  const assignAll = (target: string): string =>
    names.map((name, index) => assign(target, name, `value${index}`, index)).join('\n');
  const differs = parameters.map((name, index) => `made[${literal(name)}] !== value${index}`).join(' || ');
  return `${named ? `const named = {};\n${assignAll('named')}` : ''}
    let made;
    try {
      made = new ${ref(model.type)}(${named ? 'named' : [...args, rest].filter(Boolean).join(', ')});
    } catch (error) {
      return ${ref(invalidResultOf)}(error);
    }
    ${confirmed ? '' : `if (${differs}) ${ref(verifyArguments)}(${ref(instanceModel)}, made, [${args.join(', ')}]);`}
    ${named ? '' : assignAll('made')}
    ${model.immutable ? '(context.immutables ??= []).push(made);' : ''}
    ${owning.map((property) => `${ref(linkChildren)}(made, ${ref(property)});`).join('\n')}
    return made;`;
}
