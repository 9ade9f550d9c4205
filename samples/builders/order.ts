// A graph with references back to its root, built in one expression.
import { builderFor, FutureOrPresent, Min, NotBlank, NotEmpty, NotNull, Required, Valid } from 'builder-for';
import { showRefusal } from '../report.js';

class Product {
  @Required() @NotBlank() readonly name: string;

  constructor(name: string) {
    this.name = name;
  }
}

class Order {
  @Required() @FutureOrPresent() readonly delivery: Date;
  @NotEmpty() @Valid(() => [Item], { inverse: 'order' }) readonly items: Item[] = [];

  constructor(delivery: Date) {
    this.delivery = delivery;
  }
}

class Item {
  @Required() @Valid(() => Product) readonly product: Product;
  @NotNull() @Min(1) readonly quantity: number = 1;
  @NotNull() @Valid(() => Order) readonly order!: Order;

  constructor(product: Product) {
    this.product = product;
  }
}

const clock = (): Date => new Date('2030-01-01');
const tea = builderFor(Product, 'Tea');

const order = builderFor(Order, new Date('2030-01-05'))
  .add('items', builderFor(Item, tea).quantity(2), builderFor(Item, builderFor(Product, 'Cup')))
  .build({ clock });

console.log(order.items.map(({ quantity, product }) => `${quantity} × ${product.name}`).join(', '));
console.log(
  'items know their order:',
  order.items.every((item) => item.order === order),
);
showRefusal(() => builderFor(Order, new Date('2029-12-31')).build({ clock }));
showRefusal(() =>
  builderFor(Order, clock()).add('items', builderFor(Item, tea).quantity(0)).build({ clock }),
);
