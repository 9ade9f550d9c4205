/** Writes a write plan as one function. It takes primitives, dates and declared classes itself. */
import { isValueObject } from '../model/class-settings.js';
import { descriptorOf } from '../support/class.js';
import { tagToWrite } from '../model/member-tag.js';
import { ormValuesOf } from '../orm/orm-values.js';
import { hasPayloadProperties, type PayloadProperty } from '../model/payload-model.js';
import type { Shape, Union } from '../model/types/shape.js';
import { tagsFor } from '../model/types/union-tags.js';
import {
  type FieldWrite,
  type WriteFunction,
  type WritePlan,
  writePlanOf,
  type WritePolicy,
} from '../plan/write-plan.js';
import { branches, literal, newCode } from './code.js';

export interface WriteInterpreter {
  writeValue(
    value: unknown,
    shape: Shape,
    holder: PayloadProperty,
    policy: WritePolicy,
    ancestors: object[],
  ): unknown;
  writeField(
    plan: WritePlan,
    field: FieldWrite,
    instance: object,
    held: unknown,
    plain: object,
    ancestors: object[],
  ): void;
  writeOther(plan: WritePlan, name: string, instance: object, plain: object, ancestors: object[]): void;
}

export function compileWrite(
  plan: WritePlan,
  interpreter: WriteInterpreter,
  find: (plan: WritePlan) => WriteFunction | false,
): WriteFunction | undefined {
  const code = ormValuesOf(plan.type) ? undefined : newCode();
  if (!code) return undefined;
  const { ref } = code;
  const { policy, writesOwn, listed } = plan;

  const tag = (union: Union, name: string, value: string): string =>
    tagsFor(union, name).length === 1
      ? literal(name)
      : `${ref(tagToWrite)}(${ref(union)}, ${literal(name)}, ${value})`;

  /** An expression for the plain form of an instance of a declared class, or else of anything. */
  const child = (value: string, shape: Shape, holder: PayloadProperty): string => {
    const { type, union } = shape;
    const members = union
      ? Object.entries(union.members)
      : type && hasPayloadProperties(type) && !isValueObject(type)
        ? [['', type] as const]
        : [];
    const inverse = holder.inverse === undefined ? 'undefined' : literal(holder.inverse);
    // An ORM's class gets no generated code to call.
    const ordinary = members.filter(([, member]) => !ormValuesOf(member));
    const choices = ordinary.map(([name, member]) => {
      const start = union
        ? `{ [${literal(policy.namer.keyOf(union.tag))}]: ${tag(union, name, value)} }`
        : '{}';
      // A host may have stopped allowing generation since.
      const interpreted: WriteFunction = (each, _plain, ancestors) =>
        interpreter.writeValue(each, shape, holder, policy, ancestors) as object;
      const write = code.link(() => find(writePlanOf(member, policy)) || interpreted);
      return `${value}?.constructor === ${ref(member)} && !ancestors.includes(${value}) ? ${write}(${value}, ${start}, ancestors, ${inverse}) : `;
    });
    return `${choices.join('')}${ref(interpreter)}.writeValue(${value}, ${ref(shape)}, ${ref(holder)}, ${ref(policy)}, ancestors)`;
  };

  const field = (each: FieldWrite): string => {
    const { property, name, key, transformers, guard } = each;
    const { sent } = property;
    const interpret = `${ref(interpreter)}.writeField(${ref(plan)}, ${ref(each)}, instance, value, plain, ancestors);`;
    const put = (source: string): string => `plain[${literal(key)}] = ${source};`;
    const ways: [string, string][] = [[`${isPrimitive('value')}`, put('value')]];
    if (sent.kind === 'date') ways.push(['value instanceof Date', put('new Date(value.getTime())')]);
    if (sent.kind === 'object') ways.push(["typeof value === 'object'", put(child('value', sent, property))]);
    if (sent.kind === 'array' && !sent.composite) {
      const loop = `const list = new Array(value.length);
        for (let index = 0; index < list.length; index++) {
          const element = value[index];
          list[index] = ${isPrimitive('element')} ? element : ${child('element', sent.element ?? {}, property)};
        }
        ${put('list')}`;
      ways.push(['Array.isArray(value)', loop]);
    }
    const isPlain = transformers.length === 0 && key !== '__proto__';
    return `if (inverse !== ${literal(name)}) {
      const value = instance[${literal(name)}];
      ${guard && isPlain ? `if (typeof value === 'object' && value !== null) ${ref(guard)}(value);` : ''}
      ${isPlain ? branches(ways, `if (value !== undefined) ${interpret}`) : interpret}
    }`;
  };

  const cases = [...plan.shown.values()].map(
    (each) => `case ${literal(each.name)}: {\n${field(each)}\nbreak;\n}`,
  );
  const own = `for (const name in instance) {
    switch (name) {
      ${cases.join('\n')}
      default: if (name !== inverse) ${ref(interpreter)}.writeOther(${ref(plan)}, name, instance, plain, ancestors);
    }
  }`;
  const unlessWritten = (each: FieldWrite): string =>
    writesOwn
      ? branches([[`!${ref(isEnumerated)}(instance, ${literal(each.name)})`, field(each)]], '')
      : field(each);
  return code.compile(`function write(instance, plain, ancestors, inverse) {
    ${plan.guard ? `${ref(plan.guard)}(instance);` : ''}
    ancestors.push(instance);
    ${writesOwn ? own : ''}
    ${listed.map(unlessWritten).join('\n')}
    ancestors.pop();
    return plain;
  }`) as WriteFunction | undefined;
}

function isPrimitive(value: string): string {
  return `typeof ${value} === 'string' || typeof ${value} === 'number' || typeof ${value} === 'boolean' || ${value} === null`;
}

/** Whether `for…in` meets the property. */
function isEnumerated(instance: object, name: string): boolean {
  return descriptorOf(instance, name)?.enumerable === true;
}
