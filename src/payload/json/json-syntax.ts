/** Says where JSON is broken. The engines' own messages quote the text, and often give no place. */
import { failure, type Rule } from '../../rules/rule.js';

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const UNESCAPED = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Both count from 1. Any of the three line ends makes a line. */
export function placeOf(text: string, index: number): { line: number; column: number } {
  const lineEnd = /\r\n?|\n/g;
  let [line, start] = [1, 0];
  while (lineEnd.test(text) && lineEnd.lastIndex <= index) [line, start] = [line + 1, lineEnd.lastIndex];
  return { line, column: index - start + 1 };
}

/** Asked before `JSON.parse`, which would spend a heap on brackets alone. */
export function isDeeperThan(text: string, limit: number): boolean {
  let depth = 0;
  let isInString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') isInString = !isInString;
    else if (isInString) index += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > limit) return true;
  }
  return false;
}

/** The first fault in text that `JSON.parse` has refused. */
export function syntaxFault(text: string): Rule {
  if (text.trim() === '') return failure('Json', {}, 'Json.empty');
  const scanner = new Scanner(text);
  const closers: string[] = [];
  for (;;) {
    const fault = (closers.at(-1) === '}' ? scanner.key() : undefined) ?? scanner.value(closers);
    if (fault === 'stateIfAny') continue;
    if (fault) return fault;
    while (closers.length > 0 && scanner.take(closers.at(-1) as string)) closers.pop();
    if (closers.length === 0) return scanner.expected('the end');
    if (!scanner.take(',')) return scanner.expected(`',' or '${closers.at(-1)}'`);
  }
}

class Scanner {
  #index = 0;

  constructor(private readonly text: string) {}

  key(): Rule | undefined {
    if (!this.take('"')) return this.expected('a key in double quotes');
    return this.#restOfString() ?? (this.take(':') ? undefined : this.expected("':'"));
  }

  value(closers: string[]): Rule | 'stateIfAny' | undefined {
    if (this.take('"')) return this.#restOfString();
    const closer = this.take('[') ? ']' : this.take('{') ? '}' : undefined;
    if (!closer) return this.#skip(LITERAL) ? undefined : this.expected('a value');
    if (this.take(closer)) return undefined;
    closers.push(closer);
    return 'stateIfAny';
  }

  take(character: string): boolean {
    this.#skip(SPACE);
    const isNext = this.text[this.#index] === character;
    if (isNext) this.#index++;
    return isNext;
  }

  expected(expected: string): Rule {
    this.#skip(SPACE);
    return this.#fault('Json.expected', { expected });
  }

  #restOfString(): Rule | undefined {
    do this.#skip(UNESCAPED);
    while (this.#skip(ESCAPE));
    return this.#skip(/"/y) ? undefined : this.#fault('Json.string');
  }

  #fault(key: string, details?: object): Rule {
    const place = placeOf(this.text, this.#index);
    return this.#index < this.text.length
      ? failure('Json', { ...details, ...place }, key)
      : failure('Json', place, 'Json.end');
  }

  #skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.#index;
    const isThere = pattern.test(this.text);
    if (isThere) this.#index = pattern.lastIndex;
    return isThere;
  }
}
