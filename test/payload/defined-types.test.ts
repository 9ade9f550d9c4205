import { ObjectId } from 'bson';
import * as b from 'builder-for';
import {
  applyPatch,
  builderFor,
  defineType,
  parse,
  parsePatch,
  toBuilder,
  toJsonSchema,
  toPlain,
  tryParse,
  Typed,
  validate,
} from 'builder-for';
import 'builder-for/locales/de';
import 'builder-for/locales/es';
import 'builder-for/locales/fr';
import { validateSync } from 'class-validator';
import { Decimal } from 'decimal.js';
import { DateTime } from 'luxon';
import { Id, Instant, Money, Sku } from '../support/domain.js';
import {
  brief,
  classWith,
  found,
  instance,
  judged,
  messages,
  refusals,
  refused,
} from '../support/helpers.js';

const HEX = '65a1b2c3d4e5f60718293a4b';

class Offer {
  @b.Required() @Typed(Money) @b.DecimalMin('0.01') @b.Digits({ integer: 4, fraction: 2 }) price;
  @Typed(Id) seller;
  @Typed(Instant) @b.Past() listedAt;
  @Typed([Money]) @b.Each(b.DecimalMax('9')) @b.UniqueElements() fees;
  @Typed(b.mapOf(Money)) taxes;
  @b.Valid(() => Sku) sku;
  @Typed(URL) @b.Url() @b.Length({ max: 30 }) page;

  constructor(price) {
    this.price = price;
  }
}

const sent = {
  price: '19.99',
  seller: HEX,
  listedAt: '2020-01-01T00:00:00.000Z',
  fees: ['1.5'],
  taxes: { de: '0.19' },
  sku: 'TEA',
  page: 'https://example.org/tea',
};
const violationsOf = (changes, options?) => tryParse(Offer, { ...sent, ...changes }, options).violations;

describe('a defined type', () => {
  test('is read into its class, and written back', () => {
    const offer = parse(Offer, sent);
    expect(offer.price.times(2).toFixed()).toBe('39.98');
    expect([offer.seller, offer.listedAt, offer.taxes.get('de'), offer.page]).toEqual(
      [ObjectId, DateTime, Decimal, URL].map((type) => expect.any(type)),
    );
    expect(toPlain(offer)).toEqual(sent);
  });

  test('keeps an instance as it is', () => {
    const seller = new ObjectId();
    expect(parse(Offer, { ...sent, seller }).seller).toBe(seller);
  });

  test.each([
    [{ price: 'much' }, 'price must be an amount'],
    [{ price: 19.99 }, 'price must be an amount'],
    [{ price: { s: 1, e: 0, d: [1] } }, 'price must be an amount'],
    [{ price: '0' }, 'price must be greater than or equal to 0.01'],
    [{ price: '1.001' }, 'price must have at most 4 digits before the point and 2 after it'],
    [{ seller: 'abc' }, 'seller must be a valid ObjectId'],
    [{ seller: {} }, 'seller must be a string'],
    [{ listedAt: 'soon' }, 'listedAt must be a valid DateTime'],
    [{ listedAt: '2999-01-01' }, 'listedAt must be in the past'],
    [{ fees: ['1', null] }, 'fees[1] must be an amount'],
    [{ fees: ['10'] }, 'fees[0] must be less than or equal to 9'],
    [{ fees: ['1', '1.0'] }, 'fees must not contain duplicates'],
    [{ taxes: { de: '' } }, 'taxes[de] must be an amount'],
    [{ page: 'tea' }, 'page must be a valid URL'],
    [{ page: 'javascript:alert(1)' }, 'page must be a valid URL'],
    [{ sku: 'tea' }, 'sku must match "[A-Z]{3}"'],
    [{ sku: { value: 'TEA' } }, 'sku must be a string'],
  ])('refuses %j', (changes, expected) => {
    expect(violationsOf(changes).map(({ path, message }) => `${path} ${message}`)).toEqual([expected]);
  });

  test('is checked in instances and builders, and by stock class-validator', () => {
    expect(found(new Offer(new Decimal(0)))).toEqual(['price DecimalMin']);
    expect(found(new Offer('19.99'))).toEqual(['price Type']);
    expect(refusals(builderFor(Offer, new Date()).add('fees', new Decimal(10)).tryBuild())).toEqual([
      'price Type',
      'fees[0] DecimalMax',
    ]);
    expect(refusals(toBuilder(parse(Offer, sent)).listedAt(DateTime.invalid('why')).tryBuild())).toEqual([
      'listedAt Type',
    ]);
    const stock = (price, fee) =>
      validateSync(instance(Offer, { price: new Decimal(price), fees: [new Decimal(fee)] }))
        .map(({ property }) => property)
        .sort();
    expect([stock(1, 1), stock(0, 10)]).toEqual([[], ['fees', 'price']]);
  });

  test('is replaced whole by a patch', () => {
    const offer = applyPatch(parse(Offer, sent), { price: '5', sku: 'CUP', taxes: { fr: '0.2' } });
    expect(toPlain(offer)).toMatchObject({ price: '5', sku: 'CUP', taxes: { de: '0.19', fr: '0.2' } });
    expect(parsePatch(Offer, { price: '5' })).toEqual({ price: new Decimal(5) });
    expect(() => applyPatch(offer, { price: '0', sku: 'x' })).toThrow(/'price' must.*\n.*'sku' must/);
    expect(offer.sku.value).toBe('CUP');
  });

  test.each([
    [Id, [HEX, HEX.replace('6', '7')]],
    [Sku, ['TEA', 'CUP']],
  ])('is a key by which a patch finds children', (type, ids) => {
    const Child = classWith({ id: [Typed(type)], size: [Typed(Number)] });
    const Parent = classWith({ children: [b.Valid(() => [Child], { key: 'id' })] });
    const parent = parse(Parent, { children: ids.map((id) => ({ id })) });
    const second = parent.children[1];
    expect(applyPatch(parent, { children: [{ id: ids[1], size: 2 }] }).children[0]).toBe(second);
  });

  test('may be sent as a number, a tuple or a class with rules', () => {
    class Point {
      constructor(
        readonly x,
        readonly y,
      ) {}
    }
    const Fields = classWith({ x: [b.NotNull(), b.Positive()], y: [Typed(Number)] });
    const type = classWith({
      at: [
        Typed(defineType(Date, { from: Number, read: (time) => new Date(time), write: Number })),
        b.Min(5),
      ],
      pair: [
        Typed(
          defineType(Point, {
            from: b.tupleOf(Number, Number),
            read: ([x, y]) => new Point(x, y),
            write: ({ x, y }) => [x, y],
          }),
        ),
      ],
      object: [
        Typed(
          defineType(Point, {
            from: Fields,
            read: ({ x, y }) => new Point(x, y),
            write: ({ x, y }) => ({ x, y }),
          }),
        ),
      ],
    });
    const payload = { at: 7, pair: [1, 2], object: { x: 3, y: 4 } };
    expect(parse(type, payload)).toEqual({ at: new Date(7), pair: new Point(1, 2), object: new Point(3, 4) });
    expect(toPlain(parse(type, payload))).toEqual(payload);
    expect(refused(type, { at: 1, pair: [1, 'a'], object: { x: 0 } })).toEqual([
      'at Min',
      'pair[1] Type',
      'object.x Positive',
    ]);
  });

  test("gives a rule what it writes, unless the rule accepts 'object'", () => {
    const seen = [];
    const Noted = (accepts?) =>
      b.defineConstraint({ name: 'Noted', accepts, validate: (value) => seen.push(value) > 0 })();
    judged([Typed(Money), Noted(['object']), Noted()], new Decimal(2));
    expect(seen).toEqual([new Decimal(2), '2']);
  });

  test('has the schema of what is sent', () => {
    expect(toJsonSchema(Offer).properties).toMatchObject({
      price: { type: 'string', $comment: 'Also checked: DecimalMin, Digits' },
      seller: { type: ['string', 'null'], pattern: '^[0-9a-f]{24}$' },
      page: { format: 'uri', maxLength: 30 },
    });
  });

  test.each(['de', 'fr', 'es'])('speaks %s', (locale) => {
    const [english, other] = [undefined, { locale }].map((options) =>
      messages(violationsOf({ seller: 'a', page: 'a' }, options)),
    );
    expect(other.filter((message) => !english.includes(message))).toHaveLength(2);
  });

  test('refuses a rule that could never check it, and an incomplete definition', () => {
    expect(() => judged([Typed(Money), b.Positive()], undefined)).toThrow('no value fits');
    expect(() => defineType(Decimal, { from: String, read: Decimal })).toThrow("'from', 'read' and 'write'");
  });

  test('is the advice for a class that cannot be read', () => {
    expect(messages(tryParse(classWith({ id: [Typed(ObjectId)] }), { id: HEX }).violations)[0]).toContain(
      'defineType',
    );
    expect(() => parse(classWith({ id: [b.NotNull()] }), {})).toThrow('defineType');
    expect(() => parse(classWith({ id: [b.Valid(() => ObjectId)] }), {})).toThrow('defineType');
  });
});

describe('a value object', () => {
  test('stands for its value, in collections and at the root too', () => {
    const type = classWith({ list: [b.Valid(() => [Sku])], byName: [b.Valid(() => b.recordOf(Sku))] });
    const payload = { list: ['TEA'], byName: { a: 'CUP' } };
    expect(parse(type, payload).list[0]).toStrictEqual(new Sku('TEA'));
    expect([toPlain(parse(type, payload)), toPlain(parse(Sku, 'TEA'))]).toEqual([payload, 'TEA']);
    expect(refused(type, { list: ['TEA', 'x', null], byName: { a: 1 } })).toEqual([
      'list[1] Pattern',
      'list[2] Type',
      'byName[a] Type',
    ]);
    expect(toJsonSchema(Sku)).toMatchObject({ type: 'string', pattern: '^(?:[A-Z]{3})$' });
  });

  test('has its violations at its holder in every call', () => {
    const builder = builderFor(Offer, new Decimal(1));
    expect(refusals(builder.sku(builderFor(Sku, 'x')).tryBuild())).toEqual(['sku Pattern']);
    expect(refusals(builder.sku(new Sku('x')).tryBuild())).toEqual(['sku Pattern']);
    expect(brief(validate(new Sku('x')))).toEqual(['Pattern']);
  });

  test('may wrap a list, and tidy what is sent', () => {
    const Tags = classWith({ names: [b.Trim(), b.Each(b.NotBlank())] });
    b.ValueObject()(Tags);
    const type = classWith({ tags: [b.Valid(() => Tags)] });
    expect(parse(type, { tags: [' a'] }).tags.names).toEqual(['a']);
    expect(refused(type, { tags: ['a', ' '] })).toEqual(['tags[1] NotBlank']);
  });

  test('has one property', () => {
    const Two = classWith({ a: [Typed(String)], b: [Typed(String)] });
    b.ValueObject()(Two);
    expect(() => parse(Two, 'a')).toThrow(/one decorated property.*defineType/);
  });
});
