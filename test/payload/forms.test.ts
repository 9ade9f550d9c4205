import {
  applyPatch,
  Each,
  mapOf,
  MediaType,
  NotBlank,
  NotEmpty,
  parse,
  Size,
  toJsonSchema,
  toPlain,
  tryParse,
  Typed,
  Valid,
} from 'builder-for';
import { classWith, refused } from '../support/helpers.js';

class Search {
  @Typed(String) text;
  @Typed(Number) page = 1;
  @Typed(Boolean) exact;
  @Typed([Number]) ids;
  @Typed(Date) since;
}

test('URLSearchParams and FormData are coerced', () => {
  const query = new URLSearchParams('text=007&page=2e1&exact=on&ids=1&ids=-2.5&since=');
  const form = new FormData();
  for (const [key, value] of query) form.append(key, value);
  const expected = { text: '007', page: 20, exact: true, ids: [1, -2.5] };
  expect([parse(Search, query), parse(Search, form)]).toEqual([expected, expected]);
});

test("'' is absent, but for text", () => {
  expect(parse(Search, new URLSearchParams('text=&page=&exact=&ids='))).toEqual({ text: '', page: 1 });
});

test('a lone value becomes a list, and a repeated one is no scalar', () => {
  expect(parse(Search, new URLSearchParams('ids[]=1')).ids).toEqual([1]);
  expect(refused(Search, new URLSearchParams('page=1&page=2&text=a&text=b'))).toEqual([
    'text Type',
    'page Type',
  ]);
});

test.each([' 1', '0x10', '1_000', 'Infinity', '1e999', '9007199254740993', '1 2', '١'])(
  '%j is not guessed to be a number',
  (page) => {
    expect(refused(Search, { page }, { coerce: true })).toEqual(['page Type']);
  },
);

test('a file is not text', () => {
  const form = new FormData();
  form.append('text', new Blob(['a']));
  expect(refused(Search, form)).toEqual(['text Type']);
});

test('coercion can be turned off for a form', () => {
  expect(tryParse(Search, new URLSearchParams('page=2'), { coerce: false }).ok).toBe(false);
});

describe('nested keys', () => {
  const Item = classWith({ sku: [NotBlank()], quantity: [Typed(Number)] });
  const Order = classWith({
    first: [Valid(() => Item)],
    items: [Valid(() => [Item], { key: 'sku' })],
    prices: [Typed(mapOf(Number, Number))],
    any: [Typed(Object)],
    'page[size]': [Typed(Number)],
  });
  const form = (text) => new URLSearchParams(text);

  test('spell objects, lists and maps', () => {
    expect(
      parse(
        Order,
        form('first[sku]=A&first.quantity=2&items[7].sku=C&items[0][sku]=B&prices[5000]=1&page[size]=9'),
      ),
    ).toEqual({
      first: { sku: 'A', quantity: 2 },
      items: [{ sku: 'B' }, { sku: 'C' }],
      prices: new Map([[5000, 1]]),
      'page[size]': 9,
    });
    expect(refused(Order, form('items[0][quantity]=x&no[such]=1'), { unknown: 'reject' })).toEqual([
      'items[0].sku NotBlank',
      'items[0].quantity Type',
      'no[such] Unknown',
    ]);
  });

  test('patch children by their key', () => {
    const order = parse(Order, { items: [{ sku: 'A' }] });
    const [item] = order.items;
    applyPatch(order, form('items[0][sku]=A&items[0][quantity]=3'));
    expect(item.quantity).toBe(3);
  });

  test.each([
    ['items[999999999][sku]=A', 'items Limit'],
    [`items[${'9'.repeat(400)}][sku]=A`, 'items Limit'],
    [`any${'[a]'.repeat(100_000)}=1`, 'Limit'],
    ['first=A&first[sku]=A', 'first[sku] Form'],
    ['first[sku]=A&first=A', 'first Form'],
    ['items[][sku]=A', 'items[][sku] Form'],
    ['first[sku=A', 'first[sku Form'],
  ])('refuse what is huge, at odds or misspelt (%#)', (text, expected) => {
    expect(refused(Order, form(text))).toEqual([expected]);
  });

  test('reach no prototype', () => {
    const { any, first } = parse(
      Order,
      form(
        'any[__proto__][x]=1&any[constructor][prototype][x]=1&__proto__[x]=1&first[__proto__][x]=1&first[sku]=A',
      ),
    );
    expect([any.x, first.x, {}.x, Object.keys(any)]).toEqual([
      undefined,
      undefined,
      undefined,
      ['__proto__', 'constructor'],
    ]);
  });
});

describe('files', () => {
  class Upload {
    @Typed(File) @Size({ max: 3 }) @MediaType('image/*', 'text/csv') picture;
    @Typed([Blob]) @Each(NotEmpty()) others;
  }
  const file = (content, type = 'image/png', name = 'a') => new File([content], name, { type });
  function formOf(...entries) {
    const form = new FormData();
    for (const [name, value] of entries) form.append(name, value);
    return form;
  }

  test('are kept, after a real multipart encoding too', async () => {
    const sent = await new Response(
      formOf(['picture', file('abc', 'text/csv;charset=utf-8')], ['others', file('d')]),
    ).formData();
    const upload = parse(Upload, sent);
    expect([await upload.picture.text(), upload.others.length]).toEqual(['abc', 1]);
    expect(toPlain(upload).picture).toBe(upload.picture);
  });

  test('have a size in bytes and a declared type', () => {
    const { violations } = tryParse(
      Upload,
      formOf(['picture', file('éé', 'imagery/png')], ['others', file('')], ['others', 'text']),
    );
    expect(violations.map(({ path, message }) => `${path} ${message}`)).toEqual([
      'picture must have at most 3 bytes',
      'picture must be a file of type image/*, text/csv',
      'others[0] must not be empty',
      'others[1] must be a file',
    ]);
    expect(toJsonSchema(Upload).properties.picture).toMatchObject({
      format: 'binary',
      $comment: 'Also checked: Size, MediaType',
    });
  });

  test('are absent if the input was left alone', () => {
    const untouched = file('', 'application/octet-stream', '');
    expect(parse(Upload, formOf(['picture', untouched], ['others', untouched]))).toEqual({});
    expect(parse(Upload, { picture: untouched })).toEqual({});
  });
});
