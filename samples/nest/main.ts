import {
  Body,
  Controller,
  Get,
  Module,
  NotFoundException,
  Param,
  ParseIntPipe,
  Post,
  Query,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiCreatedResponse, ApiOkResponse, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { ListBody, ValidationPipe } from 'builder-for/nest/compat';
import { createDocument } from 'builder-for/nest/swagger';
import { Line, Order, OrderQuery } from './dtos.js';

@Controller('orders')
class Orders {
  readonly #orders: Order[] = [];

  @Get()
  @ApiOkResponse({ type: [Order] })
  list(@Query() { state, limit }: OrderQuery): Order[] {
    return this.#orders.filter((order) => !state || order.state === state).slice(0, limit);
  }

  @Post()
  @ApiCreatedResponse({ type: Order })
  create(@Body() order: Order): Order {
    order.id = this.#orders.push(order);
    return order;
  }

  @Post(':id/lines')
  @ApiCreatedResponse({ type: Order })
  addLines(@Param('id', ParseIntPipe) id: number, @ListBody(Line) lines: Line[]): Order {
    const order = this.#orders[id - 1];
    if (!order) throw new NotFoundException();
    order.lines.push(...lines);
    return order;
  }
}

@Module({ controllers: [Orders] })
class Shop {}

async function main(): Promise<void> {
  const app = await NestFactory.create(Shop, { logger: ['error', 'warn'] });
  app.useGlobalPipes(new ValidationPipe({ whitelist: true, transform: true }));
  const config = new DocumentBuilder().setTitle('Orders').build();
  SwaggerModule.setup('api', app, createDocument(app, config), {
    swaggerOptions: { validatorUrl: null, defaultModelExpandDepth: 4 },
  });
  await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
  console.log(`Swagger UI is at ${await app.getUrl()}/api`);
}

void main();
