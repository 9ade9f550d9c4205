/**
 * Joins the reading of a whole payload and its predicates in one function. Each type gets its own,
 * so that the engine sees one callee at each call and can inline it.
 */
import { accepted } from '../instance/freeze.js';
import type { Class } from '../support/class.js';
import { classesIn } from '../model/types/shape.js';
import type { Predicate } from '../plan/check-plan.js';
import type { ValueRead } from '../plan/read-plan.js';
import type { ParseFunction } from '../plan/root-plan.js';
import { newCode } from './code.js';
import { ReadWriter, type ReadFinder, type ReadInterpreter } from './read.js';

/**
 * The function returns nothing, and has then done nothing, if the input is for the interpreter.
 *
 * @param conclude Validates what has been read, if that is not plainly valid.
 */
export function compileParse(
  root: ValueRead,
  interpreter: ReadInterpreter,
  find: ReadFinder,
  predicateOf: (type: Class) => Predicate | false,
  conclude: ParseFunction,
): ParseFunction | undefined {
  const isList = root.as === 'list' && root.shape.kind === 'array';
  const types = classesIn((isList ? (root.element as ValueRead) : root).shape);
  const code = types.length > 0 ? newCode() : undefined;
  if (!code) return undefined;
  const { ref } = code;
  const predicates = types.map(predicateOf).filter((predicate) => predicate !== false);
  const isValid = (value: string): string =>
    predicates.map((each) => `${ref(each)}(${value})`).join(' || ') || 'false';
  const checkEach = `for (let index = 0; isSound && index < value.length; index++) {
    isSound = ${isValid('value[index]')};
  }`;
  return code.compile(`function parse(value, context, call) {
    const depth = 0;
    let isSound = true;
    try {
      ${new ReadWriter(code, interpreter, find).value(root, 'value', 0, 'return undefined;')}
    } catch (error) {
      value = ${ref(interpreter)}.depthViolation(error, context);
      isSound = false;
    }
    ${isList ? checkEach : `isSound &&= ${isValid('value')};`}
    return isSound ? ${ref(accepted)}(value, context) : ${ref(conclude)}(value, context, call);
  }`) as ParseFunction | undefined;
}
