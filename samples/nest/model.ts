// The entities are the request and response bodies too.
import {
  Email,
  Integer,
  Length,
  MediaType,
  NotEmpty,
  Nullable,
  OneOf,
  Optional,
  Pattern,
  Positive,
  Range,
  ReadOnly,
  Size,
  StrictTypes,
  Trim,
  Typed,
  Valid,
} from 'builder-for';
import { Exclude } from 'class-transformer';
import { Column, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn, type Relation } from 'typeorm';

const STATES = ['open', 'shipped'] as const;
type State = (typeof STATES)[number];

@Entity()
@StrictTypes()
export class Order {
  @PrimaryGeneratedColumn() @Optional() @ReadOnly() @Positive() id?: number;
  @Column('text') @OneOf(STATES) state: State = 'open';
  @Column() @Trim() @Email() email!: string;
  @Column('text', { nullable: true }) @Nullable() @ReadOnly() @Typed(String) receiptName: string | null =
    null;
  @Column('blob', { nullable: true }) @Exclude() receipt: Uint8Array | null = null;

  @OneToMany(() => Line, (line) => line.order, { cascade: true, eager: true })
  @NotEmpty()
  @Valid(() => [Line], { inverse: 'order', key: 'id' })
  lines!: Line[];
}

@Entity()
@StrictTypes()
export class Line {
  @PrimaryGeneratedColumn() @Optional() @ReadOnly() @Positive() id?: number;
  @Column() @Pattern(/[A-Z]{3}-\d{3}/) sku!: string;
  @Column() @Integer() @Range({ min: 1, max: 99 }) quantity: number = 1;
  @ManyToOne(() => Order, (order) => order.lines, { orphanedRowAction: 'delete' }) order?: Relation<Order>;
}

@StrictTypes()
export class OrderQuery {
  @Optional() @OneOf(STATES) state?: State;
  @Integer() @Range({ min: 1, max: 100 }) pageSize: number = 20;
}

@StrictTypes()
export class Receipt {
  @Trim() @Length(1, 80) name!: string;
  @Typed(File) @Size({ max: 100_000 }) @MediaType('application/pdf', 'image/*') scan!: File;
}
