import { builderFor, Email, Length, Optional, Positive, Required } from 'builder-for';

export class Customer {
  @Required() @Positive() readonly id: number;
  @Required() @Length({ min: 3, max: 80 }) readonly lastName: string;
  @Optional() @Length({ max: 80 }) readonly firstName?: string;
  @Optional() @Email() readonly email?: string;

  constructor(id: number, lastName: string) {
    this.id = id;
    this.lastName = lastName;
  }
}

export class CustomerService {
  register(id: number, lastName: string, email?: string): Customer {
    return builderFor(Customer, id, lastName).email(email).build();
  }
}
