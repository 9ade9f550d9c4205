// Prints what Swagger and both pipes make of a strict class, and of those that are mapped from it.
import { Body, Controller, Module, Post, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, PartialType, PickType } from '@nestjs/swagger';
import * as b from 'builder-for';
import { createDocument } from 'builder-for/nest/swagger';

@b.StrictTypes()
class Member {
  @b.Length(3, 80) name: string;
  @b.Optional() @b.NotBlank() nick: string;
  @b.Nullable() @b.Positive() age: number;
}

class Picked extends PickType(Member, ['name', 'nick']) {}
class Partly extends PartialType(Member) {}

@Controller()
class Members {
  @Post() add(@Body() member: Member) {
    return member;
  }
}

@Module({ controllers: [Members] })
class App {}

const app = await NestFactory.create(App, { logger: false });
const { required, properties } = createDocument(app, new DocumentBuilder().build()).components.schemas.Member;
await app.close();

const stock = new ValidationPipe({ transform: true });
const verdicts = [];
for (const metatype of [Picked, Partly]) {
  for (const payload of [{}, { name: 'Ada' }, { name: 'Ada', nick: null }]) {
    const isTaken = await stock.transform(payload, { type: 'body', metatype }).then(Boolean, () => false);
    verdicts.push([b.tryParse(metatype, payload).ok, isTaken]);
  }
}
const nullable = Object.keys(properties).filter((name) => properties[name].nullable);
console.log(JSON.stringify({ required, nullable, verdicts }));
