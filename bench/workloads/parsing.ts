import { ValidationPipe as StockPipe, type PipeTransform } from '@nestjs/common';
import { ValidationPipe } from 'builder-for/nest';
import { ValidationPipe as CompatPipe } from 'builder-for/nest/compat';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import * as v from 'valibot';
import { z } from 'zod';
import { COMPILED_ZOD, INTERPRETED, OURS, STOCK, type Case, type Contender } from '../cases.js';
import { INVOICES, TICKETS, UNIONS } from './entities.js';
import { BODIES, PIPE_OPTIONS, QUERIES } from './requests.js';
import { VALUES } from './values.js';
import { mixed, withOurs, withZod, type Workload } from './workload.js';

export const STOCK_PIPE = "NestJS's pipe";

export function throughPipes(pipe: PipeTransform, type: 'body' | 'query', isValid = true): Case {
  const variants = (type === 'body' ? BODIES : QUERIES).map(({ type: metatype, inputs, opposites }) => {
    const through =
      (each: PipeTransform): Contender =>
      (input) =>
        each.transform(input, { type, metatype });
    const contenders = { [OURS]: through(pipe), [STOCK_PIPE]: through(new StockPipe(PIPE_OPTIONS)) };
    return isValid ? { inputs, opposites, contenders } : { inputs: opposites, opposites: inputs, contenders };
  });
  return { ...mixed(variants, isValid), isAsync: true };
}

function againstZod(
  variants: { type: never; zod: z.ZodType; inputs: unknown[]; opposites?: unknown[] }[],
): Case {
  return mixed(
    variants.map(({ type, zod, inputs, opposites = [{ ...(inputs[0] as object), id: 'one' }] }) => ({
      inputs,
      opposites,
      contenders: { [OURS]: withOurs(type), [COMPILED_ZOD]: withZod(z.compile(zod)) },
    })),
  );
}

export const versusZod = (title: string, most: number, variants: object[]): Workload => ({
  title,
  ratio: [OURS, COMPILED_ZOD],
  target: { most },
  ...againstZod(variants as never),
});

const versusStockPipe = (title: string, least: number, piped: Case): Workload => ({
  title,
  ratio: [STOCK_PIPE, OURS],
  target: { least },
  ...piped,
});

const [strict, compatible] = [new ValidationPipe(PIPE_OPTIONS), new CompatPipe(PIPE_OPTIONS)];

export const PARSING: Workload[] = [
  versusStockPipe('Sign-up body, compatible pipe', 15, throughPipes(compatible, 'body')),
  versusStockPipe('Paged query, compatible pipe', 15, throughPipes(compatible, 'query')),
  versusStockPipe('Invalid sign-up body, compatible pipe', 1, throughPipes(compatible, 'body', false)),
  versusStockPipe('Invalid paged query, compatible pipe', 1, throughPipes(compatible, 'query', false)),
  versusStockPipe('Sign-up body, strict pipe', 15, throughPipes(strict, 'body')),
  versusStockPipe('Paged query, strict pipe', 15, throughPipes(strict, 'query')),
  versusZod('Sign-up, `tryParse`', 1.5, BODIES),
  versusZod('Entity with constructor, `@Check` and `inverse`', 3, [INVOICES, TICKETS]),
  versusZod('List of a tagged union', 2, UNIONS),
  versusZod('Defined types, value objects and `anyOf`', 2, VALUES),
  {
    title: 'Invalid sign-up, first message',
    ratio: [OURS, 'valibot'],
    target: { most: 1 },
    ...mixed(
      BODIES.map(({ type, valibot, inputs, opposites }) => ({
        inputs: opposites,
        opposites: inputs,
        contenders: {
          [OURS]: withOurs(type),
          valibot: (input) => {
            const result = v.safeParse(valibot, input);
            return result.success ? result.output : result.issues[0].message;
          },
        },
      })),
      false,
    ),
  },
  {
    title: 'Sign-up without code generation',
    ratio: [STOCK, INTERPRETED],
    target: { least: 12 },
    ...mixed(
      BODIES.map(({ type, inputs, opposites }) => ({
        inputs,
        opposites,
        contenders: {
          [INTERPRETED]: withOurs(type, { codeGeneration: false }),
          [STOCK]: (input) => {
            const made = plainToInstance<object, object>(type, input as object);
            return validateSync(made).length === 0 ? made : '';
          },
        },
      })),
    ),
  },
];
