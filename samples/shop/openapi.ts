import { toJsonSchema, type JsonSchema } from 'builder-for';
import { Order } from './model.js';

const json = (schema: JsonSchema): object => ({ content: { 'application/json': { schema } } });

export function openApiDocument(): object {
  // The output side includes the properties that only the server sets, marked as read-only.
  const { $ref, $defs } = toJsonSchema(Order, { side: 'output', definitionsAt: '#/components/schemas' });
  const schemas = $defs as Record<string, JsonSchema>;
  const order = { description: 'The order', ...json({ $ref }) };
  const problem = { description: 'Problem details', content: { 'application/problem+json': {} } };
  return {
    openapi: '3.1.0',
    info: { title: 'Shop', version: '1' },
    paths: {
      '/orders': { post: { requestBody: json({ $ref }), responses: { 201: order, 400: problem } } },
      '/orders/{id}': {
        parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
        get: { responses: { 200: order, 404: problem } },
        patch: {
          requestBody: json({ ...schemas.Order, required: [] }),
          responses: { 200: order, 400: problem, 404: problem, 422: problem },
        },
      },
    },
    components: { schemas },
  };
}
