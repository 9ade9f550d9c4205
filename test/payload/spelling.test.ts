// How clients spell a payload: its keys, its blanks and its lists.
import * as b from 'builder-for';
import { applyPatch, parse, parsePatch, Split, toJsonSchema, toPlain, Trim, Typed } from 'builder-for';
import { Expose, plainToInstance } from 'class-transformer';
import { classWith, refused } from '../support/helpers.js';

describe('naming', () => {
  const Card = classWith({ paymentKind: [Typed(String)], lastDigits: [b.Length(4, 4)] });
  const type = classWith({
    userID: [b.Positive()],
    homeURLs: [Typed([String])],
    kept: [Expose({ name: 'keptAsIs' }), Typed(String)],
    payment: [b.Valid(() => b.unionOf('paymentKind', { card: Card }))],
    extraData: [Typed(b.recordOf(Number))],
  });
  const options = { naming: 'snake_case' };
  const sent = {
    user_id: 1,
    home_urls: [],
    keptAsIs: 'a',
    payment: { payment_kind: 'card', last_digits: '1234' },
    extra_data: { someKey: 1 },
  };

  test("applies to properties and tags, but not to a record's keys or to what @Expose names", () => {
    const made = parse(type, sent, { ...options, unknown: 'reject' });
    expect(made).toEqual({
      userID: 1,
      homeURLs: [],
      kept: 'a',
      payment: { paymentKind: 'card', lastDigits: '1234' },
      extraData: { someKey: 1 },
    });
    expect(toPlain(made, options)).toEqual(sent);
    expect(Object.keys(toJsonSchema(type, options).properties)).toEqual(Object.keys(sent));
  });

  test('applies to paths, in patches too, and only to the call that asks', () => {
    const wrong = { user_id: 0, userID: 0, payment: { payment_kind: 'card', last_digits: '1' } };
    expect(refused(type, wrong, options)).toEqual(['user_id Positive', 'payment.last_digits Length']);
    expect(refused(type, wrong)).toEqual(['userID Positive', 'payment.paymentKind OneOf']);
    expect(() => parsePatch(type, wrong, options)).toThrow("'user_id'");
    expect(() => applyPatch(parse(type, sent, options), { payment: { last_digits: '1' } }, options)).toThrow(
      "'payment.last_digits'",
    );
  });

  test('may be kebab-case or a function, and nothing else', () => {
    expect(parse(type, { 'user-id': 2 }, { naming: 'kebab-case' }).userID).toBe(2);
    expect(parse(type, { USERID: 2 }, { naming: (name) => name.toUpperCase() }).userID).toBe(2);
    expect(() => parse(type, {}, { naming: 'snake' })).toThrow("'naming' must be");
    expect(() => parse(classWith({ aB: [Typed(String)], a_b: [Typed(String)] }), {}, options)).toThrow(
      "key 'a_b' too",
    );
  });
});

describe('tidying', () => {
  class Search {
    @Trim() @b.Length(1, 3) text = 'all';
    @Split(',') @Typed([Number]) ids;
    @Trim() @Split(',') tags;
  }

  test('trims and splits what is sent as text', () => {
    expect(parse(Search, { text: '  tea ', ids: '1,2', tags: 'a, b' })).toEqual({
      text: 'tea',
      ids: [1, 2],
      tags: ['a', 'b'],
    });
    expect(parse(Search, { ids: '', tags: ['a,b'] })).toMatchObject({ ids: [], tags: ['a,b'] });
    expect(parse(Search, new URLSearchParams('ids=1,2&ids=3')).ids).toEqual([1, 2, 3]);
    expect(refused(Search, { text: 7, ids: '1,x' })).toEqual(['text Type', 'ids[1] Type']);
  });

  test("with blank: 'absent', empty text keeps the default", () => {
    expect(refused(Search, { text: ' ' })).toEqual(['text Length']);
    expect(parse(Search, { text: ' ', ids: '', other: '' }, { blank: 'absent', unknown: 'reject' })).toEqual({
      text: 'all',
    });
    expect(parsePatch(Search, { text: '' }, { blank: 'absent' })).toEqual({});
  });

  test('keeps the rules in the schema, and works under class-transformer', () => {
    expect(toJsonSchema(Search).properties.text).toMatchObject({
      maxLength: 3,
      $comment: 'Also checked: Trim',
    });
    expect(plainToInstance(Search, { text: ' a ', tags: 'a, b' })).toMatchObject({
      text: 'a',
      tags: ['a', 'b'],
    });
  });

  test('@Split needs a list', () => {
    expect(() => parse(classWith({ name: [Split(','), Typed(String)] }), {})).toThrow('@Split makes a list');
  });
});
