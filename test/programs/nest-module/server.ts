// Real servers on loopback.
import { after, before, describe } from 'node:test';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { BuilderForModule } from 'builder-for/nest';

export const PLATFORMS = { Express: ExpressAdapter, Fastify: FastifyAdapter };

/** `options: null` leaves the module out. `setUp` stands for the code of a `main`. */
export async function start({ platform = 'Express', options = {}, imports = [], setUp, ...metadata }) {
  class Application {}
  const ours = options ? [BuilderForModule.forRoot(options)] : [];
  Module({ imports: [...ours, ...imports], ...metadata })(Application);
  const app = await NestFactory.create(Application, new PLATFORMS[platform](), {
    logger: false,
    abortOnError: false,
    forceCloseConnections: true,
  });
  await setUp?.(app);
  await app.listen(0, '127.0.0.1');
  const origin = await app.getUrl();

  /** A body is sent as JSON, unless it is text or a form. */
  async function send(method, path, body, headers) {
    const isJson = body !== undefined && ![String, FormData, URLSearchParams].includes(body?.constructor);
    const response = await fetch(origin + path, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...headers },
    });
    const text = await response.text();
    return [
      response.status,
      response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text,
    ];
  }
  return { app, send };
}

/** A suite with one server for all its tests. */
export function withServer(title, settings, tests) {
  describe(title, () => {
    let server;
    before(async () => (server = await start(settings)));
    after(() => server.app.close());
    tests((...request) => server.send(...request));
  });
}

export function onEachPlatform(title, settings, tests) {
  for (const platform of Object.keys(PLATFORMS))
    withServer(`${title} on ${platform}`, { ...settings, platform }, (send) => tests(send, platform));
}

export const badRequest = (...message) => [400, { statusCode: 400, error: 'Bad Request', message }];
export const unprocessable = (...message) => [
  422,
  { statusCode: 422, error: 'Unprocessable Entity', message },
];
