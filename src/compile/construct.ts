/** The part of generated code that `parse` and `build` share: `construct`, for sound values. */
import type { InstanceModel } from '../instance/construct.js';
import { linkChildren } from '../instance/inverse.js';
import { invalidResultOf, verifyArguments } from '../instance/invoke.js';
import { literal, type Code } from './code.js';

export function canGenerate({ named, factory }: InstanceModel, names: readonly string[]): boolean {
  return !named && factory === undefined && !names.includes('__proto__');
}

/** An expression that is true if a value that the constructor or a setter needs may be missing. */
export function lacksNeededValue(
  { presence, setterPresence }: InstanceModel,
  names: readonly string[],
): string {
  const tests = names.flatMap((name, index) =>
    presence.has(name) || setterPresence.has(name) ? [`v${index}==null`] : [],
  );
  return tests.join('||') || 'false';
}

/**
 * Statements that make an instance and return it. The values are in `v0`, `v1`…, in the order of
 * `names`, and equal `absent` if they were not given.
 */
export function constructionSource(
  instanceModel: InstanceModel,
  names: readonly string[],
  absent: string,
  { ref }: Code,
  rest?: string,
): string {
  const { model, parameters, confirmed, owning } = instanceModel;
  const args = parameters.map((_, index) => `v${index}`).join();
  const differences = parameters.map((name, index) => `made[${literal(name)}]!==v${index}`);
  return [
    `let made;try{made=new ${ref(model.type)}(${[args, rest].filter(Boolean).join()})}catch(error){return ${ref(invalidResultOf)}(error)}`,
    confirmed
      ? ''
      : `if(${differences.join('||')})${ref(verifyArguments)}(${ref(instanceModel)},made,[${args}]);`,
    ...names.map((name, index) =>
      index < parameters.length ? '' : `if(v${index}!==${absent})made[${literal(name)}]=v${index};`,
    ),
    model.immutable ? '(context.immutables??=[]).push(made);' : '',
    ...owning.map((property) => `${ref(linkChildren)}(made,${ref(property)});`),
    'return made;',
  ].join('\n');
}
