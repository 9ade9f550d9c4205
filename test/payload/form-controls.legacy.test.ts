// What checkboxes and empty inputs send.
import * as b from 'builder-for';
import { applyPatch, parse, parsePatch, standardSchema, Typed, Valid } from 'builder-for';
import { Transform, Type } from 'class-transformer';
import { classWith, instance, refused } from '../support/helpers.js';

const form = (text) => new URLSearchParams(text);

describe('a hidden field and its checkbox', () => {
  const type = classWith({ news: [Typed(Boolean)] });

  test.each([
    ['0', '1'],
    ['false', 'true'],
    ['off', 'on'],
    ['', 'on'],
    ['true', 'false'],
    ['True', 'False'],
  ])('%j and %j are true', (...news) => {
    const sent = form(news.map((value) => ['news', value]));
    expect(parse(type, sent)).toEqual({ news: true });
    expect(parse(type, { news }, { coerce: true })).toEqual({ news: true });
    expect(parsePatch(type, sent)).toEqual({ news: true });
    expect(applyPatch(instance(type, { news: false }), sent)).toEqual({ news: true });
  });

  test.each([
    [['1', '1']],
    [['0', '0']],
    [['', '']],
    [['0', 'x']],
    [['0', '1', '1']],
    [['1']],
    [[false, true]],
  ])('%j is refused', (news) => expect(refused(type, { news }, { coerce: true })).toEqual(['news Type']));

  test('is not read from JSON, even where @Type converts text', () => {
    const converted = classWith({ news: [Type(() => Boolean), b.NotNull()] });
    for (const each of [type, converted]) expect(refused(each, { news: ['0', '1'] })).toEqual(['news Type']);
    expect(refused(type, form('news=0&news=1'), { coerce: false })).toEqual(['news Type']);
  });

  test('stays two values for a list, and too many for other types', () => {
    const others = classWith({ flags: [Typed([Boolean])], count: [Typed(Number)] });
    expect(parse(others, form('flags=0&flags=1')).flags).toEqual([false, true]);
    expect(parse(others, form('flags[0]=0&flags[0]=1&flags[1]=0')).flags).toEqual([true, false]);
    expect(refused(others, form('count=0&count=1'))).toEqual(['count Type']);
  });

  test('chooses the member of a union', () => {
    const [Gift, Plain] = [classWith({ note: [Typed(String)] }), classWith({ size: [Typed(Number)] })];
    const order = classWith({ wrap: [Valid(() => b.unionOf('isGift', { true: Gift, false: Plain }))] });
    expect(parse(order, form('wrap[isGift]=0&wrap[isGift]=1')).wrap).toBeInstanceOf(Gift);
  });
});

describe('an empty number or date input', () => {
  const ABSENT = { blank: 'absent' };
  const [since, empty] = [new Date(0), { count: NaN, since: new Date(NaN) }];
  class Search {
    @Typed(Number) count = 1;
    @Typed(Date) since = since;
  }

  test("is absent with blank: 'absent', and only then", () => {
    expect(parse(Search, { ...empty, other: NaN }, { ...ABSENT, unknown: 'reject' })).toEqual(new Search());
    expect(standardSchema(Search, ABSENT)['~standard'].validate(empty)).toEqual({ value: new Search() });
    for (const options of [undefined, { coerce: true }])
      expect(refused(Search, empty, options)).toEqual(['count Type', 'since Type']);
    expect(refused(Search, { count: Infinity, since: 'x' }, ABSENT)).toEqual(['count Type', 'since Type']);
    expect(refused(classWith({ count: [b.Required(), Typed(Number)] }), empty, ABSENT)).toEqual([
      'count Required',
    ]);
  });

  test('is null in a list that takes null, as empty text is', () => {
    const type = classWith({ some: [Typed([b.nullable(Number)])], all: [Typed([Number])] });
    expect(parse(type, { some: [1, NaN, ''] }, ABSENT).some).toEqual([1, null, null]);
    expect(refused(type, { all: [NaN] }, ABSENT)).toEqual(['all[0] Type']);
  });

  test('changes nothing in a patch', () => {
    expect(parsePatch(Search, empty, ABSENT)).toEqual({});
    expect(applyPatch(instance(Search, { count: 5 }), empty, ABSENT)).toEqual({ count: 5, since });
  });

  test.each([NaN, ''])('%p as the key of a row makes a new row', (id) => {
    const Row = classWith({ id: [Typed(Number)], text: [Typed(String)] });
    const type = classWith({ rows: [Valid(() => [Row], { key: 'id' })] });
    const { rows } = applyPatch(instance(type, { rows: [] }), { rows: [{ id, text: 'a' }] }, ABSENT);
    expect(rows).toEqual([{ text: 'a' }]);
  });

  test('is not given to a transform, and is refused if a transform makes it', () => {
    const transform = jest.fn(({ value }) => Number(value));
    const type = classWith({ count: [Transform(transform), Typed(Number)] });
    expect(parse(type, { count: NaN }, ABSENT)).toEqual({});
    expect(transform).not.toHaveBeenCalled();
    expect(refused(type, { count: 'many' }, ABSENT)).toEqual(['count Type']);
  });
});
