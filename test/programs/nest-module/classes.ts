// Seeded classes for the module's oracle.
import * as b from 'builder-for';
import * as cv from 'class-validator';

@b.ValueObject()
class Code {
  @b.Pattern(/[A-Z]{3}/) @b.Required() readonly value: string;
  constructor(value: string) {
    this.value = value;
  }
}

const LEAVES = [
  () => [b.Length(2, 8)],
  () => [b.Email()],
  () => [b.Uuid()],
  () => [b.Pattern(/[a-f]{2}-\d/)],
  () => [b.OneOf(['open', 'paid'])],
  () => [b.Integer(), b.Range({ min: -3, max: 99 })],
  () => [b.Typed(Number), b.Positive()],
  () => [b.Typed(BigInt), b.Min(1)],
  () => [b.Typed(Boolean)],
  () => [b.Typed(Date), b.Past()],
  () => [b.Typed(URL)],
  () => [b.Typed([String]), b.Size(1, 3), b.Each(b.NotBlank())],
  () => [b.Typed(b.setOf(String)), b.Size({ max: 2 })],
  () => [b.Typed(b.mapOf(Number))],
  () => [b.Typed(b.tupleOf(String, Number))],
  () => [b.Valid(() => Code)],
  () => [cv.IsString(), cv.MaxLength(5)],
  () => [cv.IsInt(), cv.Min(2)],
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
    for (const decorate of [...(spec ? [b.Valid(() => spec)] : random.one(LEAVES)()), ...presence])
      decorate(type.prototype, property);
  }
  if (isStrict) b.StrictTypes()(type);
  return type;
}
