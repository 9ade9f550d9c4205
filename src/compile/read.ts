/**
 * Writes a read plan as one function. It takes the values that are sent in their usual form, and
 * gives each of the others to the interpreter.
 */
import type { Class, Properties } from '../support/class.js';
import { classesIn, type Codec, type Shape } from '../model/types/shape.js';
import { tagsFor } from '../model/types/union-tags.js';
import { TO_CLASS } from '../model/serialization.js';
import {
  valueField,
  type FieldRead,
  type ReadFunction,
  type ReadPlan,
  type ValueRead,
} from '../plan/read-plan.js';
import { Invalid } from '../report/invalid.js';
import { branches, literal, newCode, type Code } from './code.js';
import { canConstruct, constructionFromPayload, lacksNeededValue } from './construct.js';
import { everyElement } from './guards.js';

/** `context` is the interpreter's own state. */
export interface ReadInterpreter {
  readField(field: FieldRead, input: Properties, context: object, depth: number): unknown;
  readSent(read: ValueRead, sent: unknown, context: object, depth: number): unknown;
  readValue(read: ValueRead, input: unknown, context: object, depth: number): unknown;
  readElement(read: ValueRead, input: unknown, context: object, depth: number): unknown;
  readTransformResult(
    field: FieldRead,
    result: unknown,
    sent: unknown,
    context: object,
    depth: number,
  ): unknown;
  finishList(list: ValueRead, input: unknown, done: unknown[], context: object, depth: number): unknown;
  finishObject(plan: ReadPlan, values: unknown[], input: Properties, context: object): object;
  ownProperties(plan: ReadPlan, input: unknown, context: object): Properties | undefined;
  depthViolation(error: unknown, context: object): unknown;
  mismatch(shape: Shape, input: unknown): unknown;
}

export type ReadFinder = (plan: ReadPlan) => ReadFunction | false;

export function compileRead(
  plan: ReadPlan,
  interpreter: ReadInterpreter,
  find: ReadFinder,
): ReadFunction | undefined {
  const code = newCode();
  if (!code) return undefined;
  const { ref } = code;
  const { instanceModel, fields, names } = plan;
  const writer = new ReadWriter(code, interpreter, find);
  const keys = fields.filter(({ isSettable }) => isSettable).map(({ key }) => literal(key));
  const isInherited = keys.map((key) => ` || ${key} in ${ref(Object.prototype)}`).join('');
  const hasAlias = [...(plan.aliases?.values() ?? [])]
    .flat()
    .map((alias) => ` || ${literal(alias)} in input`)
    .join('');
  const finish = `return ${ref(interpreter)}.finishObject(${ref(plan)}, [${names.map((_, index) => `value${index}`).join(', ')}], input, context);`;
  const ending = `if (!isSound || ${lacksNeededValue(instanceModel, names, 'undefined')}) ${finish}
    ${constructionFromPayload(instanceModel, names, code)}`;

  // The bare `in` shows the optimiser the input's layout, which makes the test after it free.
  return code.compile(`function read(input, context, depth) {
    if (typeof input !== 'object' || input === null) return undefined;
    ${keys[0] ?? "''"} in input;
    if (Object.getPrototypeOf(input) !== ${ref(Object.prototype)}${isInherited}${hasAlias}) {
      input = ${ref(interpreter)}.ownProperties(${ref(plan)}, input, context);
      if (input === undefined) return undefined;
    }
    if (depth >= context.deepest) context.deeper(depth);
    let isSound = true;
    ${plan.policy.rejects ? unknownKeyTest(plan) : ''}
    ${fields.map((field, index) => writer.field(field, `value${index}`)).join('\n')}
    ${canConstruct(instanceModel, names) ? ending : finish}
  }`) as ReadFunction | undefined;
}

function unknownKeyTest({ knownKeys }: ReadPlan): string {
  return `for (const key in input) {
    if (${[...knownKeys].map((key) => `key !== ${literal(key)}`).join(' && ') || 'true'}) {
      isSound = false;
      break;
    }
  }`;
}

/** Its methods give statements that read the variable `value` in place, and clear `isSound` if it is invalid. */
export class ReadWriter {
  readonly #slow: string;

  constructor(
    private readonly code: Code,
    interpreter: ReadInterpreter,
    private readonly find: ReadFinder,
  ) {
    this.#slow = code.ref(interpreter);
  }

  field(field: FieldRead, value: string): string {
    const { key, aliases, isSettable } = field;
    if (!aliases || !isSettable) return this.#field(field, value);
    // After `respelt`, only spellings that disagree leave the key itself empty.
    const hasAlias = aliases.map((alias) => `input[${literal(alias)}] !== undefined`).join(' || ');
    const isClash = `input[${literal(key)}] === undefined && (${hasAlias})`;
    const interpret = this.#interpret(value, `readField(${this.code.ref(field)}, input, context, depth + 1)`);
    return `${this.#field(field, value)}\nif (${isClash}) ${interpret}`;
  }

  #field(field: FieldRead, value: string): string {
    const { ref } = this.code;
    const { key, name, preprocess, transformers, policy } = field;
    if (!field.isSettable) return `let ${value};`;
    const sent = `input[${literal(key)}]`;
    const start = `let ${value} = ${preprocess ? `${ref(preprocess)}(${sent})` : sent};`;
    if (!field.valueIn && transformers.length === 0) {
      const interpret = `if (${value} != null) ${this.#interpret(value, `readSent(${ref(field.value)}, ${value}, context, depth + 1)`)}`;
      return `${start}\n${this.value(field.value, value, 1, interpret)}`;
    }

    const interpret = this.#interpret(value, `readField(${ref(field)}, input, context, depth + 1)`);
    const isRight = !field.valueIn && scalarGuard(field.value, value);
    if (!isRight) return `let ${value};\n${interpret}`;
    const details = `key: ${literal(name)}, obj: input, type: ${TO_CLASS}, options: { groups: [${policy.groups.map(literal).join(', ')}] }`;
    const finish = this.#interpret(
      value,
      `readTransformResult(${ref(field)}, ${value}, ${sent}, context, depth + 1)`,
    );
    const transform = `${transformers.map((each) => `${value} = ${ref(each)}({ value: ${value}, ${details} });`).join('\n')}
      ${field.property.converted ? '' : `if (!(${isRight})) ${finish}`}`;
    return `${start}\n${branches([[isRight, transform]], interpret)}`;
  }

  /** @param otherwise What to do if the value is not sent in its usual form. */
  value(read: ValueRead, value: string, levels: number, otherwise: string): string {
    const isRight = scalarGuard(read, value);
    if (isRight) return branches([[`!(${isRight})`, otherwise]], '');
    if (read.as === 'list') return branches(this.#list(read, value, levels), otherwise);
    if (read.as === 'defined') return branches(this.#defined(read, value), otherwise);
    if (read.as === 'anyOf') return this.#anyOf(read, value, levels, otherwise);
    const made = this.#object(read, value, levels);
    if (!made) return otherwise;
    return `const ${value}Made = ${made.source};
      if (${value}Made !== undefined) {
        ${value} = ${value}Made;
        if (!(${made.isSound(value)})) isSound = false;
      } else {
        ${otherwise}
      }`;
  }

  #interpret(value: string, call: string): string {
    return `{
      ${value} = ${this.#slow}.${call};
      if (${value} instanceof ${this.code.ref(Invalid)}) isSound = false;
    }`;
  }

  #defined({ shape, parts: [part] }: ValueRead, value: string): [string, string][] {
    const { ref } = this.code;
    const { type, read } = shape.composite?.codec as Codec;
    const isRight = part && scalarGuard(part, value);
    const convert = `const made = ${ref(read)}(${value});
    if (made instanceof ${ref(type)}) ${value} = made;
    else ${this.#interpret(value, `mismatch(${ref(shape)}, ${value})`)}`;
    return isRight ? [[`${isRight} && ${value} !== ''`, convert]] : [];
  }

  /** Takes the members that no earlier one can stand in the way of. */
  #anyOf({ parts, coerces }: ValueRead, value: string, levels: number, otherwise: string): string {
    const end = parts.findIndex((part) => !scalarGuard(part, value));
    const scalars = coerces ? [] : parts.slice(0, end < 0 ? undefined : end);
    const next = coerces ? undefined : parts[end];
    const ways = scalars.map((part): [string, string] => [scalarGuard(part, value) as string, '']);
    return branches([...ways, ...(next?.as === 'list' ? this.#list(next, value, levels) : [])], otherwise);
  }

  /** An expression that reads an instance, or gives nothing; and a test of what it has given. */
  #object(
    read: ValueRead,
    input: string,
    levels: number,
  ): { source: string; isSound: (made: string) => string } | undefined {
    const { code } = this;
    const { type, union } = read.shape;
    if (!['class', 'union', 'valueObject'].includes(read.as) || union?.keepsTag) return undefined;
    const call = (member: Class, fields = input): string =>
      `${code.link(() => this.find(read.planOf(member)) || (() => undefined))}(${fields}, context, depth + ${levels})`;
    const isSound = (made: string): string =>
      [
        ...classesIn(read.shape).map((each) => `${made}.constructor === ${code.ref(each)}`),
        `!(${made} instanceof ${code.ref(Invalid)})`,
      ].join(' || ');
    if (read.as === 'valueObject') {
      const { key, value } = valueField(read);
      const isRight = scalarGuard(value, input);
      const source = `${isRight} && ${input} !== '' ? ${call(type as Class, `{ ${literal(key)}: ${input} }`)} : undefined`;
      return isRight && key !== '__proto__' ? { source, isSound } : undefined;
    }
    if (read.tagAliases.length > 0) return undefined;
    if (!union) return { source: call(type as Class), isSound };
    const tag = literal(read.tagKey);
    const choices = Object.entries(union.members).map(([name, member]) => {
      const tests = tagsFor(union, name).map((each) => `${input}[${tag}] === ${code.ref(each)}`);
      return `${tests.join(' || ')} ? ${call(member)} : `;
    });
    const base = code.ref(Object.prototype);
    const isOwn = `typeof ${input} === 'object' && ${input} !== null && ${tag} in ${input} && Object.getPrototypeOf(${input}) === ${base} && !(${tag} in ${base})`;
    return { source: `!(${isOwn}) ? undefined : ${choices.join('')}undefined`, isSound };
  }

  #list(list: ValueRead, value: string, levels: number): [string, string][] {
    const element = list.element as ValueRead;
    if (list.shape.kind !== 'array' || list.elementKey !== undefined) return [];
    const isList = `Array.isArray(${value}) && depth + ${levels} < context.deepest`;
    if (scalarGuard(element, value)) {
      return [
        [
          `${isList} && ${everyElement(value, (each) => scalarGuard(element, each) as string)}`,
          `${value} = ${value}.slice();`,
        ],
      ];
    }
    const made = this.#object(element, 'element', levels + 1);
    if (!made) return [];
    const finish = `finishList(${this.code.ref(list)}, sent, ${value}.slice(0, made ? index + 1 : index), context, depth + ${levels})`;
    const loop = `const sent = ${value};
      ${value} = new Array(sent.length);
      for (let index = 0; index < sent.length; index++) {
        const element = sent[index];
        const made = (${value}[index] = ${made.source});
        if (made !== undefined && (${made.isSound('made')})) continue;
        ${this.#interpret(value, finish)}
        break;
      }`;
    return [[isList, loop]];
  }
}

function scalarGuard({ as, dropsBlank }: ValueRead, value: string): string | undefined {
  if (as === 'number') return `Number.isFinite(${value})`;
  if (as === 'string' && dropsBlank) return `typeof ${value} === 'string' && ${value} !== ''`;
  return as === 'string' || as === 'boolean' ? `typeof ${value} === '${as}'` : undefined;
}
