import { applyPatch, builderFor, toPlain } from 'builder-for';
import { parseRequest, problemHandler } from 'builder-for/express';
import { localeFor } from 'builder-for/http';
import 'builder-for/locales/de';
import { withConstraints } from 'builder-for/typeorm';
import express, { type Express, type Response } from 'express';
import { DataSource } from 'typeorm';
import { Address, Item, Order, OrderKey } from './model.js';
import { openApiDocument } from './openapi.js';

/** The database is SQLite in memory, and starts with one order. */
export async function createShop(): Promise<Express> {
  const database = await new DataSource(
    withConstraints({ type: 'sqljs', entities: [Order, Item], synchronize: true }, { ddl: true }),
  ).initialize();
  const orders = database.getRepository(Order);
  await orders.save(
    builderFor(Order, 'ada@example.com', builderFor(Address).street('1 Mill Lane').zip('12345'))
      .add('items', builderFor(Item, 'TEA-001').quantity(2))
      .build(),
  );

  const app = express().use(express.json());

  app.post('/orders', parseRequest({ body: Order }), async (request, response) => {
    const order = await orders.save(request.body);
    response.status(201).location(`/orders/${order.id}`).json(toPlain(order));
  });

  app.get('/orders/:id', parseRequest({ params: OrderKey }), async (request, response) => {
    const order = await orders.findOneBy({ id: request.params.id });
    if (!order) return notFound(response);

    response.json(toPlain(order));
  });

  app.patch('/orders/:id', parseRequest({ params: OrderKey }), async (request, response) => {
    const order = await orders.findOneBy({ id: request.params.id });
    if (!order) return notFound(response);
    applyPatch(order, request.body, { locale: localeFor(request.headers['accept-language']) });
    response.json(toPlain(await orders.save(order)));
  });

  app.get('/openapi.json', (_request, response) => void response.json(openApiDocument()));
  return app.use(problemHandler());
}

function notFound(response: Response<unknown>): void {
  response.status(404).type('application/problem+json').json({ title: 'Not Found', status: 404 });
}
