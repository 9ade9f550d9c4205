// Sends a good and a bad request through the strict pipe and through the Express middleware.
import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Positive } from 'builder-for';
import { parseRequest } from 'builder-for/express';
import { ValidationPipe } from 'builder-for/nest';
import express from 'express';

class Box {
  @Positive() size?: number;
}

@Controller()
class Routes {
  @Post('nest') take(@Body() box: Box) {
    return box;
  }
}

@Module({ controllers: [Routes] })
class Application {}

const app = await NestFactory.create(Application, { logger: false });
app.useGlobalPipes(new ValidationPipe());
app.use(express.json());
app.use('/express', parseRequest({ body: Box }), (request, response) => response.json(request.body));
await app.listen(0, '127.0.0.1');

const answers = [];
for (const path of ['nest', 'express']) {
  for (const size of [2, 0]) {
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(`${await app.getUrl()}/${path}`, {
      method: 'POST',
      headers,
      body: JSON.stringify({ size }),
    });
    const body = await response.json();
    answers.push([response.status, body.message ?? body.errors?.map(({ pointer }) => pointer) ?? body]);
  }
}
console.log(JSON.stringify(answers));
await app.close();
