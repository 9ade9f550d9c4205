import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import {
  Check,
  Email,
  Integer,
  Length,
  NotBlank,
  nullable,
  Past,
  Pattern,
  ReadOnly,
  Required,
  toJsonSchema,
  tryParse,
  Valid,
} from 'builder-for';
import { Expose } from 'class-transformer';
import { IsIBAN } from 'class-validator';
import fc from 'fast-check';
import { cases } from '../support/arbitraries.js';
import { SEEDED } from '../support/helpers.js';
import { STOCK_FIELDS } from '../support/stock-fields.js';

const ajv = addFormats(new Ajv2020({ ownProperties: true, allowUnionTypes: true, strictTypes: false }));

test('Ajv and tryParse agree', () => {
  const counts = { true: 0, false: 0 };
  const onUnexpressed = ({ constraint }) => {
    throw new Error(`${constraint} has no keyword`);
  };
  const property = fc.property(cases(STOCK_FIELDS), ([type, payloads, options]) => {
    const schema = toJsonSchema(type, { ...options, onUnexpressed });
    const check = ajv.compile(schema);
    for (const payload of payloads) {
      const { ok } = tryParse(type, payload, options);
      expect({ schema, payload, ok: check(payload) }).toEqual({ schema, payload, ok });
      counts[ok]++;
    }
  });
  fc.assert(property, SEEDED);
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(300);
});

class Topic {
  @ReadOnly() @Integer() id: number;
  @Expose({ name: 'display_name' }) @Required() @Length(1, 9) name: string;
  @Email() @NotBlank({ groups: ['publish'] }) contact: string;
  @Valid(() => [Topic]) topics: Topic[];
}

test('a class with payload names and recursion', () => {
  expect(toJsonSchema(Topic)).toEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      display_name: { type: 'string', minLength: 1, maxLength: 9 },
      contact: { type: ['string', 'null'], format: 'email' },
      topics: { type: ['array', 'null'], items: { $ref: '#' } },
    },
    required: ['display_name'],
  });
});

test('groups choose the rules', () => {
  expect(toJsonSchema(Topic, { groups: ['publish'] }).required).toEqual(['contact']);
});

test('for OpenAPI, definitions go where they are asked to, and output shows what is read-only', () => {
  const { $ref, $defs } = toJsonSchema(Topic, { side: 'output', definitionsAt: '#/components/schemas' });
  expect([$ref, $defs.Topic.properties.topics.items.$ref]).toEqual(
    Array(2).fill('#/components/schemas/Topic'),
  );
  expect($defs.Topic.properties.id.readOnly).toBe(true);
});

test('a rule without a keyword is reported', () => {
  @Check(() => true)
  class Payment {
    @IsIBAN() iban: string;
    @Past() at: Date;
    @Pattern(/a/i) code: string;
  }
  const reported = [];
  const schema = toJsonSchema(Payment, {
    onUnexpressed: ({ property, constraint }) => reported.push(`${property} ${constraint}`),
  });
  expect(reported).toEqual(['iban isIBAN', 'at Past', 'code Pattern', ' Check']);
  expect([schema.$comment, schema.properties.at.$comment]).toEqual([
    'Also checked: Check',
    'Also checked: Past',
  ]);
});

test('a whole payload may be null just where parse takes that', () => {
  for (const type of [Topic, [Topic], String])
    for (const spec of [type, nullable(type)])
      expect(ajv.compile(toJsonSchema(spec))(null)).toBe(tryParse(spec, null).ok);
});
