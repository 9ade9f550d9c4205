/**
 * Reads a function's source text for what reflection does not tell: its parameters and a class's
 * fields. A minifier renames parameters, so a name may confirm a mapping but is never needed.
 */
import { lineageOf, type Class } from '../class.js';

const COMMENTS_AND_LITERALS =
  /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1|(?<=[(,=:!&|?]\s*|return\s*)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n])+\//g;

const originals = new WeakMap<object, object>();

/** Whoever reads a wrapper's parameters gets those of the function that it wraps. */
export function noteWrapper(wrapper: object, original: object): void {
  originals.set(wrapper, original);
}

/** The source without comments, and with only single words left in strings. */
function codeOf(callable: object): string {
  return Function.prototype.toString
    .call(originals.get(callable) ?? callable)
    .replace(COMMENTS_AND_LITERALS, (match) =>
      /^.\w+.$/.test(match) ? match : /^\/[/*]/.test(match) ? ' ' : '""',
    );
}

/** What stands directly inside the bracket at `start`. Deeper text is blanked, so places hold. */
function outline(code: string, start: number): string {
  let text = '';
  for (let index = start + 1, depth = 0; index < code.length; index++) {
    const character = code.charAt(index);
    if (')]}'.includes(character) && depth-- === 0) break;
    text += depth > 0 ? ' ' : character;
    if ('([{'.includes(character)) depth++;
  }
  return text;
}

/** One entry per parameter: its name, `...` for a rest parameter, or '' if it is destructured. */
function parametersAt(code: string, start: number): string[] {
  const list = outline(code, start).split(',');
  return list.filter((text) => text.trim()).map((text) => /^\s*(\.\.\.|[\w$]*)/.exec(text)?.[1] ?? '');
}

export function parametersOf(callable: object): string[] {
  const code = codeOf(callable);
  const lone = /^([\w$]+)\s*=>/.exec(code)?.[1];
  return lone ? [lone] : parametersAt(code, code.indexOf('('));
}

/** The position of the brace that opens a class's body, past any `extends mixin({})`. */
function bodyStart(code: string): number {
  return outline(`(${code}`, 0).lastIndexOf('{');
}

/** Nothing if the class hands its arguments to the constructor of its parent. */
export function constructorParametersOf(type: Class): string[] | undefined {
  const code = codeOf(type);
  if (/\bsuper\(\s*\.\.\.|\.apply\(this,\s*arguments\)/.test(code) && type.length === 0) return undefined;
  if (!code.startsWith('class')) return parametersOf(type);
  const start = bodyStart(code);
  const found = /(?<![\w$.#])constructor\s*\(/.exec(outline(code, start));
  return found ? parametersAt(code, start + found.index + found[0].length) : undefined;
}

/** Whether every use of the constructor's parameter reads a property of it. */
export function isOnlyReadFrom(type: Class, parameter: string): boolean {
  const uses = codeOf(type).matchAll(
    new RegExp(`(?<![\\w$.])${parameter.replaceAll('$', '\\$')}(?![\\w$])(.)`, 'gs'),
  );
  const [, ...later] = Array.from(uses, ([, next]) => next);
  return later.length > 0 && later.every((next) => next === '.');
}

/** Whether the class was compiled so that every property, set or not, exists on its instances. */
export function definesFields(type: Class): boolean {
  const code = codeOf(lineageOf(type)[0] ?? type);
  return code.startsWith('class') && /(?:^|[;}])\s*[\w$]+\s*(?:[;=]|$)/.test(outline(code, bodyStart(code)));
}

/** Whether an initialiser or a constructor seems to give the property a value. */
export function mayInitialise(type: Class, property: string): boolean {
  const name = property.replace(/\W/g, '.');
  const assignment = new RegExp(
    `(?:(?:this\\.|[;{}]\\s*)${name}\\s*[?|]*=(?!=)|this,\\s*"${name}",)([^;]*)`,
    'g',
  );
  // Standard decorators give even a bare field an initialiser, which ends in no value.
  const isBare = /(?:void 0|undefined|[(,]\s*this)\)/;
  return lineageOf(type).some((owner) =>
    [...codeOf(owner).matchAll(assignment)].some(([, value = '']) => !isBare.test(value)),
  );
}

/** Whether the class has a member of this name, or gives it a value. */
export function mayHaveProperty(type: Class, property: string): boolean {
  const field = new RegExp(`[;{}]\\s*${property.replace(/\W/g, '.')}\\s*[;}]`);
  return (
    property in type.prototype ||
    mayInitialise(type, property) ||
    lineageOf(type).some((owner) => field.test(codeOf(owner)))
  );
}

/** What a path calls a parameter. */
export function parameterLabel(names: readonly string[], index: number): string {
  const name = names[index];
  return name && name !== '...' ? name : `arg${index}`;
}
