/**
 * Writes the making of one class as one function. It handles values that need no resolving, and
 * declines anything else before any of the user's code has run.
 */
import { isCollection, isObject, kindOf } from '../model/kinds.js';
import type { Shape } from '../model/shape.js';
import { ABSENT } from '../validation/broken.js';
import { literal, newCode, type Code } from '../validation/code.js';
import type { Workshop } from '../validation/construct.js';
import { canGenerate, constructionSource, lacksArgument } from '../validation/generate-construct.js';
import { everyElement, kindGuard } from '../validation/guards.js';
import { UNBUILT } from './builder-type.js';
import { Lazy } from './lazy.js';
import type { Entry } from './recipe.js';
import type { Target } from './target.js';

export type Make = (
  args: readonly unknown[],
  last: Entry | undefined,
  workshop: Workshop,
) => object | undefined;

export function generatedMake(target: Target): Make | false {
  return (target.generated ??= generate(target) ?? false) as Make | false;
}

function generate({ blueprint, properties, learnt }: Target): unknown {
  const { parameters, owning, model } = blueprint;
  const takesMore = model.type.length > parameters.length;
  const settable = [...properties.values()].filter(({ computed }) => !computed).map(({ name }) => name);
  const names = [...new Set([...parameters, ...settable, ...learnt])];
  const code = canGenerate(blueprint, names) && owning.length === 0 ? newCode() : undefined;
  if (!code) return undefined;

  const absent = code.ref(ABSENT);
  const cases = names.map(
    (name, index) => `case ${literal(name)}:if(v${index}===${absent})v${index}=entry.value;break;`,
  );
  const values = names.map((name, index) => {
    const value = `v${index}`;
    const check = finalValue(properties.get(name)?.shape ?? {}, value, code);
    return index < parameters.length
      ? `if(${value}===${absent})${value}=args[${index}];${check}`
      : `if(${value}!==${absent}){${check}}`;
  });
  // Arguments that belong to no property are passed on, if the constructor can take any.
  const rest = takesMore ? `...args.slice(${parameters.length})` : undefined;
  const isRestFinal = takesMore
    ? `args.slice(${parameters.length}).every(${code.ref(isFinal)})`
    : `args.length<=${parameters.length}`;
  return code.compile(`return function make(args,last,workshop){
    ${names.map((_, index) => `let v${index}=${absent};`).join('')}
    for(let entry=last;entry!==undefined;entry=entry.previous){
      if(entry.isAddition)return;
      switch(entry.name){${cases.join('')}default:return}
    }
    ${values.join('\n')}
    if(${lacksArgument(blueprint)}||!(${isRestFinal}))return;
    ${constructionSource(blueprint, names, absent, code, rest)}
  }`);
}

/** Statements that decline unless the value is final and of the right type. They copy an array. */
function finalValue(shape: Shape, value: string, code: Code): string {
  if (shape.kind !== 'array') return `if(!(${finalGuard(shape, value, code)}))return;`;
  const areFinal = everyElement(value, (element) => finalGuard(shape.element ?? {}, element, code));
  return `if(${value}!=null){if(!(Array.isArray(${value})&&${value}.constructor===Array&&${areFinal}))return;${value}=${value}.slice()}`;
}

function finalGuard(shape: Shape, value: string, code: Code): string {
  const kinds = shape.kind ? [shape.kind] : shape.accepts;
  if (!kinds) return `${code.ref(isFinal)}(${value})`;
  const guards = kinds
    .filter((kind) => !isCollection(kind))
    .map((kind) => {
      const guard = kindGuard(kind, shape, value, code);
      return kind === 'object' && !shape.type ? `${guard}&&${code.ref(isFinal)}(${value})` : guard;
    });
  return [...guards, `${value}==null`].join('||');
}

/** Whether resolving would leave the value as it is. */
function isFinal(value: unknown): boolean {
  if (!isObject(value)) return true;
  const kind = kindOf(value);
  return (kind === 'object' || kind === 'date') && !(UNBUILT in value || value instanceof Lazy);
}
