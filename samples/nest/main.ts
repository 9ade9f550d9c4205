import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { TypeOrmModule } from '@nestjs/typeorm';
import 'builder-for/locales/de';
import { BuilderForModule } from 'builder-for/nest';
import { createDocument } from 'builder-for/nest/swagger';
import { withConstraints } from 'builder-for/typeorm';
import { Line, Order } from './model.js';
import { Orders } from './orders.js';

@Module({
  imports: [
    BuilderForModule.forRoot({ naming: 'snake_case' }),
    TypeOrmModule.forRoot(
      withConstraints({ type: 'sqljs', entities: [Order, Line], synchronize: true }, { ddl: true }),
    ),
    TypeOrmModule.forFeature([Order]),
  ],
  controllers: [Orders],
})
class Shop {}

async function main(): Promise<void> {
  const app = await NestFactory.create(Shop, { logger: ['error', 'warn'] });
  const config = new DocumentBuilder().setTitle('Orders').build();
  SwaggerModule.setup('api', app, createDocument(app, config), {
    swaggerOptions: { validatorUrl: null, defaultModelExpandDepth: 4 },
  });
  await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
  console.log(`Swagger UI is at ${await app.getUrl()}/api`);
}

void main();
