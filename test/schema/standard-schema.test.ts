import { sValidator } from '@hono/standard-validator';
import Ajv from 'ajv';
import { defineConstraint, Each, Positive, Required, standardSchema } from 'builder-for';
import { Hono } from 'hono';
import { classWith } from '../support/helpers.js';

class Basket {
  @Required() @Each(Positive()) counts;
  get total() {
    return this.counts.reduce((sum, count) => sum + count, 0);
  }
}

test("Hono's validator hands its handler an instance, or answers with the issues", async () => {
  const app = new Hono().post('/', sValidator('json', standardSchema(Basket)), (c) =>
    c.json(c.req.valid('json').total),
  );
  const post = (counts) =>
    app.request('/', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ counts }),
    });
  expect(await (await post([1, 2])).json()).toBe(3);
  const refusal = await post([1, 0]);
  expect([refusal.status, (await refusal.json()).error]).toEqual([
    400,
    [{ message: 'must be greater than 0', path: ['counts', 1] }],
  ]);
});

test('validate returns a promise only for an async rule', async () => {
  expect(standardSchema(Basket)['~standard'].validate({ counts: [] })).toEqual({ value: expect.any(Basket) });
  const Never = defineConstraint({ name: 'Never', accepts: ['number'], validate: async () => false });
  const result = standardSchema(classWith({ id: [Never()] }))['~standard'].validate({ id: 1 });
  await expect(result).resolves.toEqual({ issues: [{ message: 'is invalid', path: ['id'] }] });
});

test('the JSON Schema extension writes the targets that it can, and refuses others', () => {
  const { input, output } = standardSchema(Basket)['~standard'].jsonSchema;
  const check = new Ajv().compile(input({ target: 'draft-07' }));
  expect([check({ counts: [1] }), check({ counts: [0] })]).toEqual([true, false]);
  expect(output({ target: 'draft-2020-12' }).required).toEqual(['counts']);
  expect(input({ target: 'openapi-3.0' }).properties.counts.items).toMatchObject({
    minimum: 0,
    exclusiveMinimum: true,
  });
  expect(() => input({ target: 'draft-04' })).toThrow("The target 'draft-04' is not supported");
});
