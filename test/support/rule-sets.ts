// Classes whose rules can all be satisfied, though rarely by luck.
import * as b from 'builder-for';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { Id, Instant, Money, Sku } from './domain';
import { classWith } from './helpers';

const Even = b.defineConstraint({ name: 'Even', accepts: ['number'], validate: (n: number) => n % 2 === 0 });
const Code = b.compose('Code', [b.Length(6, 6), b.Pattern(/[A-F]+\d/)], { message: 'must be a code' });

/** The decorators of a property, and the constraints that a payload can break there. */
export const RULE_SETS = [
  [[b.NotBlank(), b.Length(30, 31)], 'Length NotBlank'],
  [[b.Pattern(/[A-Z]+-\d{2,}(\.[a-f]{3})?/), b.Length(25, 25)], 'Length Pattern'],
  [[b.Pattern(/(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{12,}/)], 'Pattern'],
  [[b.Pattern(/(ab|cde)\1x*/), b.Size({ min: 9 })], 'Pattern Size'],
  [[b.Email(), b.Length({ max: 10 })], 'Email Length'],
  [[b.Email(), b.Pattern(/.+@corp\.example/)], 'Email Pattern'],
  [[b.Required(), b.Url(), b.Length(60)], 'Length Required Url'],
  [[b.Uuid()], 'Uuid'],
  [[Code()], 'Code'],
  [[b.OneOf(['a', 'bbb', 'cc']), b.Length(3)], 'Length OneOf'],
  [[b.CalendarDate(), b.Future()], 'CalendarDate Future'],
  [[b.Typed(Date), b.PastOrPresent(), b.NotNull({ ifPresent: true })], 'NotNull PastOrPresent'],
  [[b.AssertTrue()], 'AssertTrue'],
  [[b.Typed(String), b.Null()], 'Null'],
  [[b.Integer(), b.Range({ min: 1_000_001, max: 1_000_002 })], 'Integer Range'],
  [[b.Positive(), b.Max(0.001)], 'Max Positive'],
  [[b.Negative(), Even()], 'Even Negative'],
  [[b.Min(10n ** 30n)], 'Min'],
  [
    [
      b.Typed(String),
      b.DecimalMin('0.1', { inclusive: false }),
      b.DecimalMax('0.101'),
      b.Digits({ integer: 1, fraction: 3 }),
    ],
    'DecimalMax DecimalMin Digits',
  ],
  [[b.Typed(Money), b.DecimalMin('12345678901234567890.5')], 'DecimalMin'],
  [[b.Typed(Id), b.NotNull()], 'NotNull'],
  [[b.Typed(Instant), b.Future()], 'Future'],
  [[b.Typed(URL), b.Length({ max: 40 })], 'Length'],
  [[b.Valid(() => Sku)], 'Pattern'],
  [[b.Typed(b.anyOf(Number, [String])), b.NotNull()], 'NotNull'],
  [[b.Typed(b.tupleOf(Number, String)), b.NotNull()], 'NotNull'],
  [
    [
      b.Typed([Number]),
      b.UniqueElements(),
      b.Size({ min: 5 }),
      b.Each(b.Integer(), b.Range({ min: 1, max: 5 })),
    ],
    'Integer Range Size UniqueElements',
  ],
  [[b.Typed(b.setOf(Boolean)), b.Size({ min: 2 })], 'Size UniqueElements'],
  [
    [b.Typed(b.mapOf(Number)), b.NotEmpty(), b.Keys(b.Pattern(/[A-Z]{3}/)), b.Each(b.Positive())],
    'NotEmpty Pattern Positive',
  ],
  [[b.Typed(Object), b.NotNull()], 'NotNull'],
  [[cv.IsEmail(), cv.MaxLength(30)], 'isEmail maxLength'],
  [[cv.IsString(), cv.Matches(/^x\d/), cv.MinLength(20)], 'isString matches minLength'],
  [[cv.IsOptional(), cv.IsInt(), cv.Min(500), cv.IsDivisibleBy(77)], 'isDivisibleBy isInt min'],
  [[cv.IsEnum({ A: 1, B: 2 })], 'isEnum'],
  [[cv.IsUUID('4', { each: true }), cv.ArrayMinSize(3), cv.ArrayUnique()], 'arrayMinSize arrayUnique isUuid'],
  [[cv.IsDateString()], 'isDateString'],
  [[cv.IsStrongPassword()], 'isStrongPassword'],
  [[cv.IsPhoneNumber()], 'isPhoneNumber'],
  [[cv.IsIP(6)], 'isIp'],
  [[cv.IsHexColor()], 'isHexColor'],
  [[b.Typed(Date), cv.MinDate(new Date('2999-01-01'))], 'minDate'],
] as const;

const nestings = (type) =>
  fc.constantFrom(
    [b.NotNull(), b.Valid(() => type)],
    [b.Size({ min: 2, max: 3 }), b.Valid(() => [type], { inverse: 'owner' })],
    [b.Valid(() => b.recordOf(type))],
    [
      b.NotNull(),
      b.Valid(() => b.unionOf('kind', { one: type, other: classWith({ size: [b.Positive()] }) })),
    ],
  );

export function satisfiableClasses(depth = 2) {
  const simple = fc.constantFrom(...RULE_SETS.map(([decorators]) => decorators));
  const property =
    depth > 0
      ? fc.oneof({ arbitrary: simple, weight: 3 }, satisfiableClasses(depth - 1).chain(nestings))
      : simple;
  return fc
    .dictionary(fc.constantFrom('a', 'b', 'two words', 'build'), property, { minKeys: 1 })
    .map((properties) => classWith(properties));
}
