import {
  Email,
  NotEmpty,
  Past,
  Pattern,
  Range,
  Required,
  Valid,
} from 'builder-for';

class Item {
  constructor(
    @Required() @Pattern(/[A-Z]{3}-\d{3}/) readonly sku: string,
    @Required() @Range({ min: 1, max: 99 }) readonly quantity: number,
  ) {}
}

export default class Order {
  // The real constructor runs.
  constructor(
    @Required() @Email() readonly customer: string,
    @Required() @Past() readonly placedAt: Date,
    @NotEmpty() @Valid(() => [Item]) readonly items: Item[],
  ) {}
}
