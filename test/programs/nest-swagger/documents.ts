import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { BuilderForModule } from 'builder-for/nest';
import { createDocument } from 'builder-for/nest/swagger';

export const to = (name) => ({ $ref: `#/components/schemas/${name}` });

async function documentBy(create, controllers, { openapi = '3.0.3', module, ...options } = {}) {
  @Module({ controllers, imports: module ? [BuilderForModule.forRoot(module)] : [] })
  class Application {}
  const app = await NestFactory.create(Application, { logger: false, abortOnError: false });
  const config = { ...new DocumentBuilder().setTitle('Test').setVersion('1').build(), openapi };
  return JSON.parse(JSON.stringify(create(app, config, options)));
}

export const stockDocument = (controllers, options?) =>
  documentBy((...args) => SwaggerModule.createDocument(...args), controllers, options);

/** @param options Those of `createDocument`, with `openapi`, and `module` for those of the module. */
export const ourDocument = (controllers, options?) => documentBy(createDocument, controllers, options);
