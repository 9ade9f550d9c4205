export { simpleDeclarations } from './declaration.js';
import type { Rule } from './rule.js';

/** What the built-in rules, ours and class-validator's, say of a value: for those who must restate or satisfy them. */

export interface Bound {
  readonly value: number | bigint | string;
  readonly inclusive: boolean;
}

export interface Meaning {
  readonly lower?: Bound | undefined;
  readonly upper?: Bound | undefined;
  readonly isInteger?: boolean;
  /** The most digits before and after the point. */
  readonly integer?: number;
  readonly fraction?: number | undefined;
  /** Of text in code points, of a collection in elements, and of a file in bytes. */
  readonly minSize?: number | undefined;
  readonly maxSize?: number | undefined;
  readonly isNotBlank?: boolean;
  /** The only values that pass. */
  readonly choices?: readonly unknown[];
}

type Given = Readonly<Record<string, never>>;

const from = (value: Bound['value'], inclusive = true): Meaning => ({ lower: { value, inclusive } });
const upTo = (value: Bound['value'], inclusive = true): Meaning => ({ upper: { value, inclusive } });
const sized = ({ min, max }: Given): Meaning => ({ minSize: min, maxSize: max });

const OURS: Partial<Record<string, (attributes: Given) => Meaning>> = {
  Min: ({ value }) => from(value as never),
  Max: ({ value }) => upTo(value as never),
  Range: ({ min, max }) => ({ ...from(min as never), ...(max === undefined ? {} : upTo(max)) }),
  DecimalMin: ({ value, inclusive }) => from(value as never, inclusive),
  DecimalMax: ({ value, inclusive }) => upTo(value as never, inclusive),
  Positive: () => from(0, false),
  PositiveOrZero: () => from(0),
  Negative: () => upTo(0, false),
  NegativeOrZero: () => upTo(0),
  Integer: () => ({ isInteger: true }),
  Digits: (counts) => counts,
  Length: sized,
  Size: sized,
  NotEmpty: () => ({ minSize: 1 }),
  NotBlank: () => ({ isNotBlank: true }),
  OneOf: ({ values }) => ({ choices: values }),
  AssertTrue: () => ({ choices: [true] }),
  AssertFalse: () => ({ choices: [false] }),
  Null: () => ({ choices: [] }),
};

const STOCK: Partial<Record<string, (first: never, second: never) => Meaning>> = {
  min: (value) => from(value),
  max: (value) => upTo(value),
  isPositive: () => from(0, false),
  isNegative: () => upTo(0, false),
  isInt: () => ({ isInteger: true }),
  isLength: (minSize, maxSize) => ({ minSize, maxSize }),
  minLength: (minSize) => ({ minSize }),
  maxLength: (maxSize) => ({ maxSize }),
  arrayNotEmpty: () => ({ minSize: 1 }),
  arrayMinSize: (minSize) => ({ minSize }),
  arrayMaxSize: (maxSize) => ({ maxSize }),
  isIn: (choices) => ({ choices }),
  isEnum: (_members, choices) => ({ choices }),
};

/** Nothing for a rule of the user's, whatever its name, and for one that says something else. */
export function meaningOf({ name, attributes, isPure, stock }: Rule): Meaning | undefined {
  if (!isPure) return undefined;
  return stock
    ? STOCK[name]?.(...(attributes.constraints as [never, never]))
    : OURS[name]?.(attributes as Given);
}
