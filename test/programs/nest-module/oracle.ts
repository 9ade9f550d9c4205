// Over generated classes, on real servers: what the fixtures call valid comes back unchanged and as
// the document describes it, and what they call invalid gets a 400 at its path.
import { deepStrictEqual as equal, ok } from 'node:assert';
import { test } from 'node:test';
import * as nest from '@nestjs/common';
import { ApiCreatedResponse, DocumentBuilder } from '@nestjs/swagger';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { parse, toPlain } from 'builder-for';
import { fixtureFor, invalidPayloadsFor } from 'builder-for/fixtures';
import { BodyOf, PatchBody, Returns } from 'builder-for/nest';
import { createDocument } from 'builder-for/nest/swagger';
import { caseNumbers, randomFor } from '../../oracles/support/random.js';
import { classFrom } from './classes.js';
import { start } from './server.js';

function controllerFor(type, naming) {
  @nest.Controller(type.name)
  class Routes {
    @nest.Post('stated') @Returns(type) stated(@BodyOf(type) body) {
      return body;
    }
    @nest.Post('implied') @ApiCreatedResponse({ type }) implied(@BodyOf(type) body) {
      return body;
    }
    @nest.Patch('patched') @Returns(type) patched(@PatchBody(type) patch, @nest.Headers('x-stored') stored) {
      return patch.applyTo(parse(type, JSON.parse(decodeURIComponent(stored)), { naming }));
    }
  }
  return Routes;
}

/** Asserts that a value fits the schema at a place in the document. */
function judgeBy(document) {
  const ajv = addFormats(new Ajv({ strict: false, logger: false })).addSchema(document, 'api');
  return (value, ...steps) => {
    const path = ['paths', ...steps, 'content', 'application/json', 'schema'];
    const fits = ajv.getSchema(`api#/${path.map((step) => step.replaceAll('/', '~1')).join('/')}`);
    ok(fits(value), `${steps.join(' ')}: ${ajv.errorsText(fits.errors)} in ${JSON.stringify(value)}`);
  };
}

/** `items[0].sku` → `items.0.sku`, as Nest writes it. */
const dotted = (path) =>
  path.replace(/\[(".*?"|[^\]]*)\]/g, (_, key) => `.${key[0] === '"' ? JSON.parse(key) : key}`);

for (const [platform, options] of [
  ['Express', { naming: 'snake_case' }],
  ['Fastify', {}],
  ['Express', { pipe: 'compat' }],
  ['Fastify', { pipe: 'compat', naming: 'kebab-case' }],
]) {
  test(`generated classes on ${platform} with ${JSON.stringify(options)}`, async (context) => {
    const { naming } = options;
    const types = caseNumbers(6).map((number) =>
      classFrom(randomFor(platform, naming, number), `Case${number}`),
    );
    const controllers = types.map((type) => controllerFor(type, naming));
    const { app, send } = await start({ platform, options, controllers });
    context.after(() => app.close());
    const judge = judgeBy(createDocument(app, { ...new DocumentBuilder().build(), openapi: '3.1.0' }));
    let refused = 0;

    for (const type of types) {
      for (const seed of [1, 2, 3]) {
        const instance = fixtureFor(type, { seed }).build();
        const payload = JSON.parse(JSON.stringify(toPlain(instance, { naming, unknown: 'strip' })));
        const stored = { 'x-stored': encodeURIComponent(JSON.stringify(payload)) };
        for (const [method, route, status] of [
          ['post', 'stated', 201],
          ['post', 'implied', 201],
          ['patch', 'patched', 200],
        ]) {
          const path = `/${type.name}/${route}`;
          const answer = await send(method.toUpperCase(), path, payload, stored);
          equal(answer, [status, payload]);
          judge(payload, path, method, 'requestBody');
          judge(answer[1], path, method, 'responses', String(status));
        }
      }
      for (const { payload, path } of invalidPayloadsFor(type, { naming, seed: 1 })) {
        const [status, { message }] = await send('POST', `/${type.name}/stated`, payload);
        ok(
          status === 400 && message.some((text) => text.startsWith(dotted(path))),
          `${path}: ${status} ${message}`,
        );
        refused++;
      }
    }
    ok(refused > 2 * types.length);
  });
}
