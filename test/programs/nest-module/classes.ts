// Seeded classes for the module's oracle.
import { ApiPropertyOptional } from '@nestjs/swagger';
import * as b from 'builder-for';
import * as cv from 'class-validator';

@b.ValueObject()
class Code {
  @b.Pattern(/[A-Z]{3}/) @b.Required() readonly value: string;
  constructor(value: string) {
    this.value = value;
  }
}

/** Each starts with the type that the compiler would emit. */
const LEAVES = [
  () => [String, b.Length(2, 8)],
  () => [String, b.Email()],
  () => [String, b.Uuid()],
  () => [String, b.Pattern(/[a-f]{2}-\d/)],
  () => [String, b.OneOf(['open', 'paid'])],
  () => [Number, b.Integer(), b.Range({ min: -3, max: 99 })],
  () => [Number, b.Typed(Number), b.Positive()],
  () => [BigInt, b.Typed(BigInt), b.Min(1)],
  () => [Boolean, b.Typed(Boolean)],
  () => [Date, b.Typed(Date), b.Past()],
  () => [URL, b.Typed(URL)],
  () => [Array, b.Typed([String]), b.Size(1, 3), b.Each(b.NotBlank())],
  () => [Set, b.Typed(b.setOf(String)), b.Size({ max: 2 })],
  () => [Map, b.Typed(b.mapOf(Number))],
  () => [Array, b.Typed(b.tupleOf(String, Number))],
  () => [Code, b.Valid(() => Code)],
  () => [String, cv.IsString(), cv.MaxLength(5)],
  () => [Number, cv.IsInt(), cv.Min(2)],
];

const BRANCHES = [
  (make) => make(),
  (make) => [make()],
  (make) => b.recordOf(make()),
  (make) => b.unionOf('kindName', { first: make(), second: make() }),
];

const NAMES = ['id', 'firstName', 'postCode', 'total', 'lineItems', 'createdAt', 'homePageUrl'];

/** Each instance also holds `password`, which no class declares. */
export function classFrom(random, name, depth = 0) {
  const { [name]: type } = {
    [name]: class {
      password = 'secret';
    },
  };
  const isStrict = random.chance(0.4);
  let children = 0;
  const child = () => classFrom(random, `${name}_${children++}`, depth + 1);
  const [first, ...others] = random.shuffled(NAMES).slice(0, 2 + random.below(4));

  // One of ours makes it a class that either pipe reads by `parse`.
  for (const decorate of [b.Required(), b.Length(1, 4)]) decorate(type.prototype, first);
  for (const property of others) {
    const spec = depth < 2 && random.chance(0.3) && random.one(BRANCHES)(child);
    const presence = random.one(isStrict ? [[], [b.Optional()], [b.Nullable()]] : [[], [b.Required()]]);
    const [emitted, ...rules] = spec ? [Object, b.Valid(() => spec)] : random.one(LEAVES)();
    const described = random.chance(0.4)
      ? [Reflect.metadata('design:type', emitted), ApiPropertyOptional()]
      : [];
    for (const decorate of [...described, ...rules, ...presence]) decorate(type.prototype, property);
  }
  if (isStrict) b.StrictTypes()(type);
  return type;
}
