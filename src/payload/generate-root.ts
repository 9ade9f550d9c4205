/**
 * Joins a class's reader and its predicate in one function, for the default group. Each class
 * gets its own, so that the engine sees one callee at each call and can inline it.
 */
import type { Shape } from '../model/shape.js';
import { newCode } from '../validation/code.js';
import { accepted } from '../validation/conclude.js';
import { generatedPredicate } from '../validation/generate-predicate.js';
import type { Eventually } from '../validation/passes.js';
import { DEFAULT_SELECTION } from '../validation/selection.js';
import type { Result } from '../validation/violation.js';
import type { Call } from '../validation/walk.js';
import { readerFor } from './class-reader.js';
import { generatedReader } from './generate-reader.js';
import { fallback } from './read.js';
import type { Reading } from './reading.js';
import { payloadPlans, type Root } from './root.js';
import { depthRefusal } from './too-deep.js';

/** Judges what has been read, if it is not plainly valid. */
export type Judge = (made: unknown, reading: Reading, call: Call) => Eventually<Result<unknown>>;

/** Returns nothing, and has then done nothing, if the input is for the interpreter. */
export type Parse = (input: unknown, reading: Reading, call: Call) => ReturnType<Judge> | undefined;

export function generatedRoot(root: Root, judge: Judge): Parse | false {
  return (root.generated ??= generate(root.shape, judge) ?? false) as Parse | false;
}

function generate(shape: Shape, judge: Judge): unknown {
  const type = shape.type ?? shape.element?.type;
  const code = newCode();
  if (!type || !code) return undefined;
  const { ref } = code;
  const reader = generatedReader(readerFor(type, undefined), fallback);
  const predicate = generatedPredicate(payloadPlans(type, DEFAULT_SELECTION), payloadPlans);
  if (!reader) return undefined;

  const read = (value: string, depth: number): string =>
    `typeof ${value}==='object'&&${value}!==null&&${ref(reader)}(${value},reading,${depth})`;
  const isValid = (value: string): string => (predicate ? `${ref(predicate)}(${value})` : 'false');
  const reading = shape.type
    ? `made=${read('input', 0)};if(!made)return;isValid=${isValid('made')};`
    : `if(!Array.isArray(input))return;
      made=new Array(input.length);
      for(let i=0;i<input.length;i++){
        const e=input[i],each=made[i]=${read('e', 1)};
        if(each?.constructor===${ref(type)})continue;
        made=${ref(fallback)}.finishList(${ref(shape)},input,made.slice(0,each?i+1:i),reading,0);
        break;
      }
      isValid=Array.isArray(made);
      for(let i=0;isValid&&i<made.length;i++)isValid=${isValid('made[i]')};`;
  return code.compile(`function parse(input,reading,call){
    let made,isValid=false;
    try{${reading}}catch(error){made=${ref(depthRefusal)}(error,reading)}
    return isValid?${ref(accepted)}(made,reading):${ref(judge)}(made,reading,call);
  }`);
}
