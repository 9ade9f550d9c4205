/**
 * Joins a class's reader and its predicate in one function, for the default group. Each class
 * gets its own, so that the engine sees one callee at each call and can inline it.
 */
import type { Shape } from '../model/types/shape.js';
import type { ReadContext } from '../payload/read/read-context.js';
import { fallback } from '../payload/read/read.js';
import { depthViolation } from '../payload/read/too-deep.js';
import { readPlanOf } from '../plan/read-plan.js';
import { payloadPlans, type Root } from '../plan/root-plan.js';
import { DEFAULT_SELECTION } from '../plan/selection.js';
import type { Result } from '../report/violation.js';
import { accepted } from '../validation/conclude.js';
import type { Eventually } from '../validation/walk/passes.js';
import type { Call } from '../validation/walk/walk.js';
import { newCode } from './code.js';
import { generatedPredicate } from './predicate.js';
import { generatedReader } from './read.js';

/** Judges what has been read, if it is not plainly valid. */
export type Judge = (made: unknown, context: ReadContext, call: Call) => Eventually<Result<unknown>>;

/** Returns nothing, and has then done nothing, if the input is for the interpreter. */
export type Parse = (input: unknown, context: ReadContext, call: Call) => ReturnType<Judge> | undefined;

export function generatedRoot(root: Root, judge: Judge): Parse | false {
  return (root.generated ??= generate(root.shape, judge) ?? false) as Parse | false;
}

function generate(shape: Shape, judge: Judge): unknown {
  const type = shape.type ?? shape.element?.type;
  const code = newCode();
  if (!type || !code) return undefined;
  const { ref } = code;
  const reader = generatedReader(readPlanOf(type, undefined), fallback);
  const predicate = generatedPredicate(payloadPlans(type, DEFAULT_SELECTION), payloadPlans);
  if (!reader) return undefined;

  const read = (value: string, depth: number): string =>
    `typeof ${value}==='object'&&${value}!==null&&${ref(reader)}(${value},context,${depth})`;
  const isValid = (value: string): string => (predicate ? `${ref(predicate)}(${value})` : 'false');
  const context = shape.type
    ? `made=${read('input', 0)};if(!made)return;isValid=${isValid('made')};`
    : `if(!Array.isArray(input))return;
      made=new Array(input.length);
      for(let i=0;i<input.length;i++){
        const e=input[i],each=made[i]=${read('e', 1)};
        if(each?.constructor===${ref(type)})continue;
        made=${ref(fallback)}.finishList(${ref(shape)},input,made.slice(0,each?i+1:i),context,0);
        break;
      }
      isValid=Array.isArray(made);
      for(let i=0;isValid&&i<made.length;i++)isValid=${isValid('made[i]')};`;
  return code.compile(`function parse(input,context,call){
    let made,isValid=false;
    try{${context}}catch(error){made=${ref(depthViolation)}(error,context)}
    return isValid?${ref(accepted)}(made,context):${ref(judge)}(made,context,call);
  }`);
}
