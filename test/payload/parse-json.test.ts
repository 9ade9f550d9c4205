import { Integer, parseJson, Typed } from 'builder-for';
import fc from 'fast-check';
import { brief, SEEDED, thrownBy } from '../support/helpers.js';

class Note {
  @Typed(String) text;
  @Integer() count;
  @Typed(BigInt) big;
}

const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const refusal = (json, options?) => thrownBy(() => parseJson(Note, json, options)).violations;

test.each([
  ['text', String],
  ['UTF-8', (text) => Buffer.from(text)],
  ['an ArrayBuffer', (text) => new Uint8Array(Buffer.from(text)).buffer],
  ['UTF-16LE', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16BE', utf16be],
])('reads %s, with or without a byte-order mark and with any line ends', (_name, encode) => {
  for (const mark of ['', '\ufeff']) {
    for (const end of ['\n', '\r\n', '\r']) {
      expect(parseJson(Note, encode(`${mark}{${end}"text": "Zoë 😀"${end}}${end}`)).text).toBe('Zoë 😀');
    }
  }
});

test.each([
  ['', 'is empty'],
  ['{"text": "secret"', 'is not valid JSON: it ends early, at line 1, column 18'],
  ['{\r\n"text": secret}', 'is not valid JSON: expected a value at line 2, column 9'],
  ['{"text": "secret",}', 'is not valid JSON: expected a key in double quotes at line 1, column 19'],
  ['{"text": "sec\tret"}', 'is not valid JSON: bad character in a string at line 1, column 14'],
  ['{} secret', 'is not valid JSON: expected the end at line 1, column 4'],
  [
    Buffer.from('{\n"text": "secr\xe9t"}', 'latin1'),
    'is not valid UTF-8 at byte 15, line 2; save it as UTF-8',
  ],
  [Buffer.from('\ufeff"\ud800"', 'utf16le'), 'is not valid UTF-16LE at byte 4, line 1; save it as UTF-8'],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), 'is in UTF-32; save it as UTF-8'],
])('names cause and place without quoting: %#', (json, message) => {
  expect(refusal(json)).toMatchObject([{ path: '', message, value: undefined }]);
});

test('any text that is not JSON gives one violation', () => {
  const damaged = fc.tuple(fc.json(), fc.nat(20), fc.constantFrom(...'"\\{}[],:x'));
  const property = fc.property(damaged, ([json, at, character]) => {
    const text = `${json.slice(0, at)}${character}${json.slice(at)}}`;
    expect(brief(thrownBy(() => parseJson(Object, `[${text}`)).violations)).toEqual(['Json']);
  });
  fc.assert(property, SEEDED);
});

test('an integer too large for a double never lands rounded', () => {
  expect(brief(refusal('{"count": 9007199254740993, "big": 9007199254740993}'))).toEqual([
    'count Integer',
    'big Type',
  ]);
  expect(parseJson(Note, '{"big": "9007199254740993"}').big).toBe(9007199254740993n);
});

test('the limit on size counts bytes', () => {
  expect(refusal('{"text":"éé"}', { limits: { bytes: 14 } })).toMatchObject([
    { constraint: 'Limit', message: 'is larger than 14 bytes' },
  ]);
  expect(parseJson(Note, '{"text":"éé"}', { limits: { bytes: 15 } }).text).toBe('éé');
});
