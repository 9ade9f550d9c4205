import Ajv from 'ajv/dist/2020';
import { compiled, node, program, testsIn } from '../support/programs';

const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const bodyOf = (operation) => operation.requestBody.content['application/json'].schema;
let result, paths, schemas;

beforeAll(() => {
  // A warning of Nest's would stand before the JSON, and fail this.
  result = JSON.parse(node(compiled('nest/swagger-app')).stdout);
  ({
    paths,
    components: { schemas },
  } = result.documents['3.1']);
});

test('an independent validator accepts the document as 3.0 and as 3.1', () => {
  expect(result.verdicts).toEqual([{ valid: true }, { valid: true }, { valid: true }]);
});

test('a class of ours shows its types, constraints and mandatory keys', () => {
  expect(schemas.Order).toMatchObject({
    required: ['total', 'lines', 'email'],
    properties: {
      id: { readOnly: true, exclusiveMinimum: 0 },
      plan: { anyOf: [{ enum: ['free', 'team'] }, { type: 'null' }] },
      total: { type: 'string', pattern: '^\\d+$' },
      lines: { items: to('Line'), minItems: 1 },
      payment: { anyOf: [{ oneOf: [to('Card'), to('Cash')] }, { type: 'null' }] },
    },
  });
  expect(schemas.Sku).toEqual({ type: 'string', minLength: 3, maxLength: 3 });
});

test('the 3.0 document says the same in its own words', () => {
  expect(result.documents['3.0'].components.schemas.Order.properties).toMatchObject({
    id: { type: 'number', minimum: 0, exclusiveMinimum: true, nullable: true },
    plan: { enum: ['free', 'team', null] },
  });
});

test('so does a class of class-validator, and what @ApiProperty says wins', () => {
  expect(schemas.User.properties).toMatchObject({
    email: { type: 'string', format: 'email' },
    password: { minLength: 8, writeOnly: true },
    age: { type: ['integer', 'null'], minimum: 18 },
    plan: { enum: ['x'] },
    undecorated: { type: 'string' },
  });
  // `@ValidateNested` lets an absent value pass, so `notes` is not among them.
  expect(schemas.User.required).toEqual(['email', 'password', 'undecorated']);
  expect(schemas.Order.properties.email).toEqual({
    type: 'string',
    format: 'email',
    maxLength: 50,
    description: 'Where to write',
  });
  expect(schemas.Envelope.properties.data.items).toEqual(to('User'));
});

test('a mapped type has the properties that it picks, all optional', () => {
  expect(Object.keys(schemas.OrderPatch.properties)).toEqual(['email', 'total']);
  expect(schemas.OrderPatch.required).toBeUndefined();
});

test('two classes with one name get a schema each', () => {
  expect(schemas.User.properties.notes.items).toEqual(to('Line2'));
  expect([schemas.Line.required, schemas.Line2.required]).toEqual([['sku'], ['text']]);
});

test('a query or path class becomes parameters, spelt as the pipe reads them', () => {
  expect(paths['/users'].get.parameters).toMatchObject([
    { name: 'text', required: true, description: 'What to find', schema: { minLength: 2 } },
    { name: 'pageSize', required: false, schema: { type: 'integer', maximum: 50 } },
    { name: 'ids', schema: { type: 'array', items: { type: 'number' } } },
    { name: 'sort', schema: { enum: ['up'], minLength: 1 } },
  ]);
  const snake = result.documents.snake.paths;
  expect(snake['/users'].get.parameters[1].name).toBe('page_size');
  expect(snake['/orders/{orderId}'].patch.parameters).toMatchObject([
    { name: 'orderId', in: 'path', schema: { format: 'uuid' } },
  ]);
});

test('@ListBody and a Standard Schema describe their bodies', () => {
  expect(bodyOf(paths['/lines'].post)).toEqual({ type: 'array', items: to('Line') });
  const accepts = new Ajv({ strict: false, logger: false }).compile({
    ...bodyOf(paths['/standard'].post),
    components: { schemas },
  });
  const parts = (sku) => ({ sku: 'TEA', parts: [{ sku }] });
  expect([accepts(parts('CUP')), accepts(parts('TEAPOT'))]).toEqual([true, false]);
});

test("the application's own metadata is as it was", () => {
  expect(result.isRestored).toBe(true);
});

test('@StrictTypes shows in the document, and outlasts PickType but not PartialType, under both pipes', () => {
  expect(JSON.parse(node(compiled('nest/strict-types')).stdout)).toEqual({
    required: ['name', 'age'],
    nullable: ['age'],
    verdicts: [false, true, false, true, true, true].map((verdict) => [verdict, verdict]),
  });
});

testsIn(program('nest-swagger/all'));
