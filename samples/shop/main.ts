import type { AddressInfo } from 'node:net';
import { createShop } from './app.js';

void createShop().then((app) => {
  const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
    if (error) throw error;
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    console.log(`The shop is at ${origin}. Try ${origin}/orders/1 and ${origin}/openapi.json`);
  });
});
