import {
  Email,
  Integer,
  Length,
  Min,
  NotNull,
  OneOf,
  Pattern,
  Positive,
  Range,
  Required,
  Size,
  Valid,
} from 'builder-for';

export class Profile {
  @Required() @Integer() @Positive() id: number;
  @Required() @Length(3, 80) name: string;
  @NotNull() @Length(1, 80) city!: string;
  @NotNull() @Integer() @Range({ min: 18, max: 120 }) age!: number;
  @NotNull() active!: boolean;

  constructor(id: number, name: string) {
    this.id = id;
    this.name = name;
  }
}

export class Address {
  @NotNull() @Length(1, 80) street!: string;
  @NotNull() @Length(1, 80) city!: string;
  @NotNull() @Pattern(/\d{5}/) zip!: string;
}

export class Item {
  @NotNull() @Length(3, 20) sku!: string;
  @NotNull() @Integer() @Range({ min: 1, max: 99 }) quantity!: number;
  @NotNull() @Min(0) price!: number;
}

export class Order {
  @Required() @Integer() @Positive() id: number;
  @Required() @Length(3, 80) customer: string;
  @NotNull() @OneOf(['open', 'paid', 'shipped']) status!: string;
  @NotNull() @Min(0) total!: number;
  @NotNull() gift!: boolean;
  @NotNull() @Valid(() => Address) address!: Address;
  @NotNull() @Size({ min: 1, max: 50 }) @Valid(() => [Item]) items!: Item[];

  constructor(id: number, customer: string) {
    this.id = id;
    this.customer = customer;
  }
}

export class Contact {
  @NotNull() @Email() email!: string;
}

class Account {
  @NotNull() @Integer() id!: number;
  @NotNull() @Length(1, 80) login!: string;
}

class Issue {
  @NotNull() @Integer() number!: number;
  @NotNull() @Length(1, 256) title!: string;
  @NotNull() @Valid(() => Account) user!: Account;
  @NotNull() @Valid(() => [Account]) assignees!: Account[];
}

class Repository {
  @NotNull() @Length(3, 140) full_name!: string;
  @NotNull() private!: boolean;
  @NotNull() @Valid(() => Account) owner!: Account;
}

export class Webhook {
  @NotNull() @Length(1, 40) action!: string;
  @NotNull() @Valid(() => Issue) issue!: Issue;
  @NotNull() @Valid(() => Repository) repository!: Repository;
  @NotNull() @Valid(() => Account) sender!: Account;
}
