import type { Properties } from '../support/class.js';
import { TO_CLASS } from '../model/serialization.js';
import type { Stages, StockCheckFunction, StockCheckPlan, StockProperty } from '../plan/stock/check-plan.js';
import type {
  StockField,
  StockReadFunction,
  StockReadPlan,
  StockReadPolicy,
} from '../plan/stock/read-plan.js';
import { branches, literal, newCode } from './code.js';
import { presentGuard } from './guards.js';

/** Writes the plans of the stock policy. Like the others, they hand on whatever is not plain. */

export interface StockInterpreter {
  readStockField(
    field: StockField,
    input: Properties,
    made: object,
    options: object,
    plan: StockReadPlan,
  ): void;
  convert(
    value: unknown,
    type: unknown,
    options: object,
    policy: StockReadPolicy,
    arrayType: unknown,
  ): unknown;
}

export function compileStockRead(
  plan: StockReadPlan,
  interpreter: StockInterpreter,
): StockReadFunction | undefined {
  const code = newCode();
  if (!code) return undefined;
  const { ref } = code;
  const { exposeDefaultValues, exposeUnsetFields } = plan.policy.options;
  const interpret = (field: string): string =>
    `${ref(interpreter)}.readStockField(${field}, input, made, options, ${ref(plan)});`;

  const body = (field: StockField): string => {
    const { isLeftOut, isFixed, typeFunction, type, arrayType, transformers } = field;
    if (isLeftOut || isFixed || exposeDefaultValues) return interpret(ref(field));
    const name = literal(field.name);
    const convert = `value = ${ref(interpreter)}.convert(value, type, options, ${ref(plan.policy)}, ${ref(arrayType)});`;
    return `let value = input[${literal(field.key)}];
      const type = ${typeFunction ? `${ref(typeFunction)}({ newObject: made, object: input, property: ${name} })` : ref(type)};
      if (made[${name}] instanceof Function) break;
      if (type !== undefined || typeof value === 'object') ${convert}
      ${transformers.map((each) => `value = ${ref(each)}({ value, key: ${name}, obj: input, type: ${TO_CLASS}, options });`).join('\n')}
      ${exposeUnsetFields ? '' : 'if (value !== undefined) '}made[${name}] = value;`;
  };

  const otherwise = interpret(`${ref(plan)}.fieldFor(key)`);
  return code.compile(`function readAsStock(input, keys, options) {
    const made = new ${ref(plan.type)}();
    const isUsual = made.constructor === ${ref(plan.type)};
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index];
      switch (isUsual && key) {
        ${[...plan.fields].map(([key, field]) => `case ${literal(key)}: {\n${body(field)}\nbreak;\n}`).join('\n')}
        default: ${otherwise}
      }
    }
    return made;
  }`) as StockReadFunction | undefined;
}

/** The function's `executor` is class-validator's, with `perform` added. */
export function compileStockCheck({
  properties,
  entries,
  isWhitelisted,
}: StockCheckPlan): StockCheckFunction | undefined {
  const code = newCode();
  if (!code) return undefined;
  const { ref } = code;

  const check = ({ name, pure, all, rest, skipsUndefined, skipsNull }: StockProperty): string => {
    const perform = (stages: Stages): string => `executor.perform(object, value, ${ref(stages)}, errors);`;
    const onward = rest ? perform(rest) : '';
    const isSkipped = [skipsUndefined && 'value === undefined', skipsNull && 'value === null']
      .filter(Boolean)
      .join(' || ');
    return `value = object[${literal(name)}];
      ${branches([[presentGuard(pure, 'value', code), onward]], `if (!(${isSkipped || 'false'})) ${perform(all)}`)}`;
  };

  const whitelist = `for (const key in object) {
    if (${properties.map(({ name }) => `key !== ${literal(name)}`).join(' && ') || 'true'}) {
      executor.whitelist(object, ${ref(entries)}, errors);
      break;
    }
  }`;
  return code.compile(`function checkAsStock(object, executor, errors) {
    ${isWhitelisted ? whitelist : ''}
    let value;
    ${properties.map(check).join('\n')}
  }`) as StockCheckFunction | undefined;
}
