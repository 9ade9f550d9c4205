// Run in a process of its own: a NestJS server on loopback, with the pipe or module that the argument names.
import { Body, Controller, Get, Module, Post, Query, ValidationPipe as StockPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { BuilderForModule, ValidationPipe as StrictPipe } from 'builder-for/nest';
import { ValidationPipe as CompatPipe } from 'builder-for/nest/compat';
import { PIPE_OPTIONS, SignUp, UserQuery } from './workloads/requests.js';

@Controller()
class Routes {
  @Post('sign-ups')
  signUp(@Body() { username }: SignUp): object {
    return { username };
  }

  @Get('users')
  users(@Query() { page }: UserQuery): object {
    return { page };
  }
}

const imports = process.argv[2] === 'module' ? [BuilderForModule.forRoot(PIPE_OPTIONS)] : [];

@Module({ imports, controllers: [Routes] })
class Application {}

async function main(): Promise<void> {
  const Pipe = { stock: StockPipe, compat: CompatPipe, strict: StrictPipe }[process.argv[2]];
  const app = await NestFactory.create(Application, { logger: false });
  if (Pipe) app.useGlobalPipes(new Pipe(PIPE_OPTIONS));
  await app.listen(0, '127.0.0.1');
  process.send?.(await app.getUrl());
}

void main();
