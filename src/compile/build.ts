/**
 * Writes the building of one class as one function. It handles values that need no resolving, and
 * declines anything else before any of the user's code has run.
 */
import type { BuilderState } from '../builder/builder-state.js';
import { UNBUILT } from '../builder/builder-type.js';
import { Lazy } from '../builder/lazy.js';
import { isCollection, isObject, kindOf } from '../model/types/kinds.js';
import type { Shape } from '../model/types/shape.js';
import type { BuildPlan } from '../plan/build-plan.js';
import { instancePlans } from '../plan/check-plan.js';
import type { Settings } from '../plan/options.js';
import { DEFAULT_SELECTION } from '../plan/selection.js';
import { ABSENT } from '../report/invalid.js';
import type { Result } from '../report/violation.js';
import { accepted, concludeObject } from '../validation/conclude.js';
import type { Eventually } from '../validation/walk/passes.js';
import { Walk, type Call } from '../validation/walk/walk.js';
import { literal, newCode, type Code } from './code.js';
import { canGenerate, constructionSource, lacksNeededValue } from './construct.js';
import { kindGuard } from './guards.js';
import { generatedPredicate } from './predicate.js';

export type Build = (
  state: BuilderState,
  settings: Settings,
  call: Call,
) => Eventually<Result<unknown>> | undefined;

export function generatedBuild(target: BuildPlan): Build | false {
  return (target.generated ??= generateBuild(target) ?? false) as Build | false;
}

function generateBuild(target: BuildPlan): unknown {
  const make = generateMake(target);
  const code = newCode();
  if (!make || !code) return undefined;
  const { ref } = code;
  const predicate = generatedPredicate(
    instancePlans(target.instanceModel.model.type, DEFAULT_SELECTION),
    instancePlans,
  );
  const isValid = predicate && `settings.selection===${ref(DEFAULT_SELECTION)}&&${ref(predicate)}(made)`;
  return code.compile(`function build(state,settings,call){
    const context={immutables:undefined};
    const made=${ref(make)}(state.args,state.last,context);
    if(made===undefined)return;
    if(${isValid})return ${ref(accepted)}(made,context);
    return ${ref(concludeObject)}(made,new ${ref(Walk)}(settings,call),context);
  }`);
}

function generateMake({ instanceModel, properties, learnt }: BuildPlan): unknown {
  const { parameters, owning, model } = instanceModel;
  const takesMore = model.type.length > parameters.length;
  const settable = [...properties.values()].filter(({ computed }) => !computed).map(({ name }) => name);
  const names = [...new Set([...parameters, ...settable, ...learnt])];
  const code = canGenerate(instanceModel, names) && owning.length === 0 ? newCode() : undefined;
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
  return code.compile(`function make(args,last,context){
    ${names.map((_, index) => `let v${index}=${absent};`).join('')}
    for(let entry=last;entry!==undefined;entry=entry.previous){
      if(entry.isAddition)return;
      switch(entry.name){${cases.join('')}default:return}
    }
    ${values.join('\n')}
    if(${lacksNeededValue(instanceModel, names)}||!(${isRestFinal}))return;
    ${constructionSource(instanceModel, names, absent, code, rest)}
  }`);
}

/** Statements that decline unless the value is final and of the right type. They copy an array. */
function finalValue(shape: Shape, value: string, code: Code): string {
  if (shape.kind !== 'array') return `if(!(${finalGuard(shape, value, code)}))return;`;
  return `if(${value}!=null){
    if(!Array.isArray(${value})||${value}.constructor!==Array)return;
    const copy=new Array(${value}.length);
    for(let i=0;i<copy.length;i++){
      const e=copy[i]=${value}[i];
      if(!(${finalGuard(shape.element ?? {}, 'e', code)}))return;
    }
    ${value}=copy;
  }`;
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
