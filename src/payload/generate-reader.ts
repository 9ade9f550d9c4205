/**
 * Writes a class's reader as one function. It takes the values that are already of the right
 * type, and gives each of the others to the interpreter.
 */
import type { Class, Properties } from '../model/class.js';
import type { PayloadProperty } from '../model/payload-model.js';
import type { Shape } from '../model/shape.js';
import { Broken } from '../validation/broken.js';
import { literal, newCode, type Code } from '../validation/code.js';
import { canGenerate, constructionSource, lacksNeededValue } from '../validation/generate-construct.js';
import { everyElement } from '../validation/guards.js';
import { readerFor, type ClassReader } from './class-reader.js';
import type { Reading } from './reading.js';

/** Returns nothing, and has then done nothing, unless the input is a plain object with sound scalars. */
export type Read = (input: object, reading: Reading, depth: number) => object | undefined;

export interface Fallback {
  readField(field: PayloadProperty, input: Properties, reading: Reading, depth: number): unknown;
  readSent(field: PayloadProperty, sent: unknown, reading: Reading, depth: number): unknown;
  readElement(list: Shape, input: unknown, reading: Reading, depth: number, field: PayloadProperty): unknown;
  finishList(
    list: Shape,
    input: unknown,
    done: unknown[],
    reading: Reading,
    depth: number,
    field: PayloadProperty,
  ): unknown;
  finishObject(reader: ClassReader, values: unknown[], reading: Reading): object;
}

export function generatedReader(reader: ClassReader, fallback: Fallback): Read | false {
  return (reader.generated ??= generate(reader, fallback) ?? false) as Read | false;
}

function generate(reader: ClassReader, fallback: Fallback): unknown {
  const code = newCode();
  return code?.compile(new ReaderWriter(reader, fallback, code).write());
}

function scalarGuard({ kind }: Shape, value: string): string | undefined {
  if (kind === 'number') return `Number.isFinite(${value})`;
  return kind === 'string' || kind === 'boolean' ? `typeof ${value}==='${kind}'` : undefined;
}

class ReaderWriter {
  readonly #slow: string;
  readonly #broken: string;

  constructor(
    private readonly reader: ClassReader,
    private readonly fallback: Fallback,
    private readonly code: Code,
  ) {
    this.#slow = code.ref(fallback);
    this.#broken = code.ref(Broken);
  }

  write(): string {
    const { reader, code } = this;
    const { blueprint, fields, names } = reader;
    const scalars: string[] = [];
    const others: string[] = [];
    fields.forEach((field, index) => {
      const value = `v${index}`;
      const guard = field.isPlain && scalarGuard(field.sent, value);
      if (guard)
        scalars.push(`const ${value}=input[${literal(field.key)}];if(!(${guard})&&${value}!=null)return;`);
      else others.push(this.#field(field, value));
    });

    const values = names.map((_, index) => `v${index}`).join();
    const finish = `return ${this.#slow}.finishObject(${code.ref(reader)},[${values}],workshop);`;
    const isUnsound = `${others.length > 0 ? 'broken||' : ''}${lacksNeededValue(blueprint, names)}`;
    const ending = canGenerate(blueprint, names)
      ? `if(${isUnsound})${finish}\n${constructionSource(blueprint, names, 'undefined', code)}`
      : finish;
    const body = [this.#preconditions(), ...scalars, 'let broken=false;', ...others, ending].join('\n');
    return `function read(input,workshop,depth){${body}}`;
  }

  /** After these, reading a key can find nothing but the input's own. */
  #preconditions(): string {
    const keys = this.reader.fields.filter(({ isPlain }) => isPlain).map(({ key }) => literal(key));
    const base = this.code.ref(Object.prototype);
    const inherited = keys.map((key) => `||${key} in ${base}`).join('');
    const known = keys.map((key) => `key!==${key}&&`).join('');
    // The first test shows the optimiser the input's layout, which makes the second one free.
    return `${keys[0] ?? "''"} in input;
      if(Object.getPrototypeOf(input)!==${base}${inherited})return;
      if(depth+1>=workshop.deepest)return;
      if(workshop.rejects)for(const key in input)if(${known}true)return;`;
  }

  #field(field: PayloadProperty, value: string): string {
    const self = this.code.ref(field);
    const note = `if(${value} instanceof ${this.#broken})broken=true;`;
    if (!field.isPlain) return `let ${value}=${this.#slow}.readField(${self},input,workshop,depth+1);${note}`;

    const { sent, inverse } = field;
    const read = `let ${value}=input[${literal(field.key)}];`;
    const interpret = `${this.#slow}.readSent(${self},${value},workshop,depth+1)`;
    if (sent.type) {
      const made = `${this.#instance(sent.type, inverse, value, 1)}||${interpret}`;
      return `${read}${value}=${made};if(${value}?.constructor!==${this.code.ref(sent.type)})${note}`;
    }
    const list = sent.kind === 'array' && sent.element ? this.#list(field, sent.element, value, note) : '';
    return `${read}${list}if(${value}!=null){${value}=${interpret};${note}}`;
  }

  /** An `if` with a dangling `else`, or nothing if the elements need the interpreter anyway. */
  #list(field: PayloadProperty, element: Shape, value: string, note: string): string {
    if (scalarGuard(element, value)) {
      const areAllRight = everyElement(value, (each) => scalarGuard(element, each) as string);
      return `if(Array.isArray(${value})&&${areAllRight})${value}=${value}.slice();else `;
    }
    if (!element.type) return '';
    const [shape, self] = [this.code.ref(field.sent), this.code.ref(field)];
    const interpret = `${this.#slow}.readElement(${shape},e,workshop,depth+2,${self})`;
    return `if(Array.isArray(${value})){
      const sent=${value};
      ${value}=new Array(sent.length);
      for(let i=0;i<sent.length;i++){
        const e=sent[i];
        const made=${value}[i]=${this.#instance(element.type, field.inverse, 'e', 2)}||${interpret};
        if(made?.constructor!==${this.code.ref(element.type)}){
          ${value}=${this.#slow}.finishList(${shape},sent,${value}.slice(0,i+1),workshop,depth+1,${self});
          ${note}break;
        }
      }
    }else `;
  }

  /** An expression that reads another class. */
  #instance(type: Class, inverse: string | undefined, value: string, levels: number): string {
    const find = (): Read => generatedReader(readerFor(type, inverse), this.fallback) || (() => undefined);
    const name = this.code.link(find);
    return `typeof ${value}==='object'&&${value}!==null&&${name}(${value},workshop,depth+${levels})`;
  }
}
