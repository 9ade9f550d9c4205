import type { ValidationArguments } from 'class-validator';
import { textOf } from '../message.js';

export type StockMessage = string | ((args: ValidationArguments) => string);

/** Fills in class-validator's `$tokens` in one pass, so that what is put in stays text. */
export function renderStockMessage(message: StockMessage, args: ValidationArguments): string {
  if (typeof message === 'string') return fillTokens(message, args);

  // A function may write the value into its result, where it must not be taken for tokens.
  const value: unknown = args.value;
  if (typeof value !== 'string' || !/\$\w/.test(value)) return fillTokens(message(args), args);
  let quoted: unknown;
  const template = message({
    ...args,
    get value(): unknown {
      return (quoted = value);
    },
  });
  if (typeof quoted !== 'string') return fillTokens(template, args);
  return template
    .split(quoted)
    .map((part) => fillTokens(part, args))
    .join(quoted);
}

function fillTokens(template: string, args: ValidationArguments): string {
  if (!template.includes('$')) return template;
  const constraints = args.constraints as unknown[] | undefined;
  return template.replace(/\$(?:constraint(\d+)|value|property|target)/g, (token, position?: string) => {
    if (token === '$property') return args.property;
    if (token === '$target') return args.targetName;
    if (token === '$value') return /^(str|num|boo)/.test(typeof args.value) ? String(args.value) : token;
    const index = Number(position) - 1;
    return constraints && index in constraints ? textOf(constraints[index]) : token;
  });
}
