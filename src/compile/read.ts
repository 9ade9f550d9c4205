/**
 * Writes a class's reader as one function. It takes the values that are already of the right
 * type, and gives each of the others to the interpreter.
 */
import type { Class, Properties } from '../model/class.js';
import type { PayloadProperty } from '../model/payload-model.js';
import type { Shape } from '../model/types/shape.js';
import type { ReadContext } from '../payload/read/read-context.js';
import { readPlanOf, type ReadPlan } from '../plan/read-plan.js';
import { Invalid } from '../report/invalid.js';
import { literal, newCode, type Code } from './code.js';
import { canGenerate, constructionSource, lacksNeededValue } from './construct.js';
import { everyElement } from './guards.js';

/** Returns nothing, and has then done nothing, unless the input is a plain object with sound scalars. */
export type Read = (input: object, context: ReadContext, depth: number) => object | undefined;

export interface Fallback {
  readField(field: PayloadProperty, input: Properties, context: ReadContext, depth: number): unknown;
  readSent(field: PayloadProperty, sent: unknown, context: ReadContext, depth: number): unknown;
  readElement(
    list: Shape,
    input: unknown,
    context: ReadContext,
    depth: number,
    field: PayloadProperty,
  ): unknown;
  finishList(
    list: Shape,
    input: unknown,
    done: unknown[],
    context: ReadContext,
    depth: number,
    field: PayloadProperty,
  ): unknown;
  finishObject(reader: ReadPlan, values: unknown[], context: ReadContext): object;
}

export function generatedReader(reader: ReadPlan, fallback: Fallback): Read | false {
  return (reader.generated ??= generate(reader, fallback) ?? false) as Read | false;
}

function generate(reader: ReadPlan, fallback: Fallback): unknown {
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
    private readonly reader: ReadPlan,
    private readonly fallback: Fallback,
    private readonly code: Code,
  ) {
    this.#slow = code.ref(fallback);
    this.#broken = code.ref(Invalid);
  }

  write(): string {
    const { reader, code } = this;
    const { instanceModel, fields, names } = reader;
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
    const finish = `return ${this.#slow}.finishObject(${code.ref(reader)},[${values}],context);`;
    const isUnsound = `${others.length > 0 ? 'broken||' : ''}${lacksNeededValue(instanceModel, names)}`;
    const ending = canGenerate(instanceModel, names)
      ? `if(${isUnsound})${finish}\n${constructionSource(instanceModel, names, 'undefined', code)}`
      : finish;
    const body = [this.#preconditions(), ...scalars, 'let broken=false;', ...others, ending].join('\n');
    return `function read(input,context,depth){${body}}`;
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
      if(depth+1>=context.deepest)return;
      if(context.rejects)for(const key in input)if(${known}true)return;`;
  }

  #field(field: PayloadProperty, value: string): string {
    const self = this.code.ref(field);
    const note = `if(${value} instanceof ${this.#broken})broken=true;`;
    if (!field.isPlain) return `let ${value}=${this.#slow}.readField(${self},input,context,depth+1);${note}`;

    const { sent, inverse } = field;
    const read = `let ${value}=input[${literal(field.key)}];`;
    const interpret = `${this.#slow}.readSent(${self},${value},context,depth+1)`;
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
    const interpret = `${this.#slow}.readElement(${shape},e,context,depth+2,${self})`;
    return `if(Array.isArray(${value})){
      const sent=${value};
      ${value}=new Array(sent.length);
      for(let i=0;i<sent.length;i++){
        const e=sent[i];
        const made=${value}[i]=${this.#instance(element.type, field.inverse, 'e', 2)}||${interpret};
        if(made?.constructor!==${this.code.ref(element.type)}){
          ${value}=${this.#slow}.finishList(${shape},sent,${value}.slice(0,i+1),context,depth+1,${self});
          ${note}break;
        }
      }
    }else `;
  }

  /** An expression that reads another class. */
  #instance(type: Class, inverse: string | undefined, value: string, levels: number): string {
    const find = (): Read => generatedReader(readPlanOf(type, inverse), this.fallback) || (() => undefined);
    const name = this.code.link(find);
    return `typeof ${value}==='object'&&${value}!==null&&${name}(${value},context,depth+${levels})`;
  }
}
