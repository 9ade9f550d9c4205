// What each toolchain compiles and runs against the packed package.
import {
  builderFor,
  Check,
  Email,
  Length,
  parse,
  Positive,
  Required,
  toPlain,
  tryParse,
  Valid,
  Validated,
} from 'builder-for';
import 'builder-for/locales/de';
import { Transform } from 'class-transformer';
import { validateSync } from 'class-validator';

class Line {
  @Positive() quantity = 1;
}

@Check<Customer>(({ lines }) => lines.length < 3)
class Customer {
  @Required() @Positive() readonly id: number;
  @Required() @Length({ min: 3, max: 80 }) readonly lastName: string;
  @Email() readonly email?: string;
  @Valid(() => [Line]) readonly lines: Line[] = [];

  constructor(id: number, lastName: string) {
    this.id = id;
    this.lastName = lastName;
  }

  @Validated({ result: [Positive()] })
  discount(): number {
    return this.lines.length;
  }
}

// Applied by hand, since class-transformer has only legacy decorators.
Transform(({ value }) => String(value).toLowerCase(), { toClassOnly: true })(Customer.prototype, 'email');

const built = builderFor(Customer, 1, 'Smith').add('lines', builderFor(Line).quantity(2)).build();
const refused = tryParse(Customer, { id: 0, lines: [{ quantity: '1' }] }, { locale: 'de' });

console.log(
  JSON.stringify([
    toPlain(built),
    built.discount(),
    parse(Customer, { id: 2, lastName: 'Jones', email: 'J@EXAMPLE.COM' }).email,
    refused.ok || refused.violations.map(({ path, message }) => `${path} ${message}`),
    validateSync(new Customer(0, 'Smith')).map(({ property }) => property),
  ]),
);
