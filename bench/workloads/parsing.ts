import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import * as v from 'valibot';
import { z } from 'zod';
import { COMPILED_ZOD, INTERPRETED, OURS, STOCK, type Case } from '../cases.js';
import { INVOICES, TICKETS, UNIONS } from './entities.js';
import { BODIES } from './requests.js';
import { VALUES } from './values.js';
import { mixed, withOurs, withZod, type Workload } from './workload.js';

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

export const PARSING: Workload[] = [
  versusZod('Sign-up, `tryParse`', 1.1, BODIES),
  versusZod('Entity with constructor, `@Check` and `inverse`', 1.8, [INVOICES, TICKETS]),
  versusZod('List of a tagged union', 1.4, UNIONS),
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
    target: { least: 10 },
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
