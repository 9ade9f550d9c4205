/** A workload is one kind of call on several classes, taken in turn as an application would. */
import { tryParse, type TypeSpec } from 'builder-for';
import type { z } from 'zod';
import type { Case, Contender } from '../cases.js';

export interface Workload extends Case {
  readonly title: string;
  /** The time of the first contender is divided by that of the second. */
  readonly ratio: readonly [string, string];
  readonly target: { readonly least: number } | { readonly most: number };
}

export interface Variant {
  readonly inputs: readonly unknown[];
  readonly opposites: readonly unknown[];
  readonly contenders: Record<string, Contender>;
}

type Turn = readonly [variant: number, input: never];

export function mixed(variants: readonly Variant[], isValid = true): Case {
  const turns = (part: 'inputs' | 'opposites'): Turn[] =>
    variants
      .flatMap((variant, index) =>
        variant[part].map((input, order) => ({ order, turn: [index, input as never] as const })),
      )
      .sort((a, b) => a.order - b.order)
      .map(({ turn }) => turn);
  const contender = (label: string): Contender => {
    const each = variants.map(({ contenders }) => contenders[label]);
    return (turn: Turn) => each[turn[0]](turn[1]);
  };
  const labels = Object.keys(variants[0].contenders);
  return {
    inputs: turns('inputs'),
    opposites: turns('opposites'),
    isValid,
    contenders: Object.fromEntries(labels.map((label) => [label, contender(label)])),
  };
}

export const withOurs =
  (type: TypeSpec, options?: object): Contender =>
  (input) => {
    const result = tryParse(type, input, options);
    return result.ok ? (result.value as object) : result.violations[0].message;
  };

export const withZod =
  (schema: z.ZodType): Contender =>
  (input) => {
    const result = schema.safeParse(input);
    return result.success ? (result.data as object) : result.error.issues[0].message;
  };

export const uuid = (n: number): string => `${String(n).padStart(8, '0')}-1c2d-4e5f-8a9b-0c1d2e3f4a5b`;
export const instant = (n: number): string =>
  new Date(Date.UTC(2020, n % 12, 1 + (n % 28), n % 24)).toISOString();
