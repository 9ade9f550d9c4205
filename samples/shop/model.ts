// One set of classes serves as entities, builders and payloads.
import {
  Email,
  Integer,
  Length,
  NotBlank,
  NotEmpty,
  NotNull,
  OneOf,
  Pattern,
  Positive,
  Range,
  ReadOnly,
  Required,
  Size,
  Valid,
} from 'builder-for';
import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, type Relation } from 'typeorm';

export class Address {
  @Column() @NotBlank() @Length({ max: 80 }) street!: string;
  @Column() @NotBlank() @Pattern(/\d{5}/) zip!: string;
}

@Entity()
export class Order {
  @PrimaryGeneratedColumn() @ReadOnly() @Positive() id?: number;
  @Column() @Required() @Email() email: string;
  @Column(() => Address) @Required() @Valid(() => Address) address: Address;
  @Column() @ReadOnly() @OneOf(['open', 'shipped']) state: string = 'open';
  @Column({ type: 'text', nullable: true }) @Length({ max: 200 }) note?: string | null;

  @OneToMany(() => Item, (item) => item.order, { cascade: true, eager: true })
  @NotEmpty()
  @Size({ max: 50 })
  @Valid(() => [Item], { inverse: 'order', key: 'id' })
  items!: Item[];

  // TypeORM calls this without arguments when it loads an order, so it only stores them.
  constructor(email: string, address: Address) {
    this.email = email;
    this.address = address;
  }
}

@Entity()
export class Item {
  @PrimaryGeneratedColumn() @ReadOnly() @Positive() id?: number;
  @Column() @Required() @Pattern(/[A-Z]{3}-\d{3}/) sku: string;
  @Column() @NotNull() @Integer() @Range({ min: 1, max: 99 }) quantity: number = 1;
  @ManyToOne(() => Order, (order) => order.items, { orphanedRowAction: 'delete' }) order?: Relation<Order>;

  constructor(sku: string) {
    this.sku = sku;
  }
}

export class OrderKey {
  @Required() @Integer() @Positive() id!: number;
}
