// A value object with a factory, a collaborator as an entry argument, and named constraints.
import {
  builderFor,
  compose,
  ConstructorProperties,
  defineConstraint,
  Immutable,
  Length,
  NotBlank,
  parse,
  Pattern,
  Required,
  Valid,
} from 'builder-for';
import { showRefusal } from '../report.js';

const Mod97 = defineConstraint({
  name: 'Mod97',
  validate: (text: string) => {
    const digits = (text.slice(4) + text.slice(0, 4)).replace(
      /[A-Z]/g,
      (letter) => `${parseInt(letter, 36)}`,
    );
    return BigInt(digits) % 97n === 1n;
  },
});

// A rule that reports once stops at its first failing part, so Mod97 sees only letters and digits.
const IbanText = compose('Iban', [Required(), Pattern(/[A-Z]{2}\d{2}[A-Z\d]{11,30}/), Mod97()], {
  message: 'must be an IBAN',
});
const HolderName = compose('HolderName', [NotBlank(), Length({ max: 70 })]);

@Immutable()
@ConstructorProperties('value', { factory: 'of' })
class Iban {
  @IbanText() readonly value: string;

  private constructor(value: string) {
    this.value = value;
  }

  static of(text: string): Iban {
    return new Iban(text.replaceAll(' ', '').toUpperCase());
  }
}

interface Accounts {
  save(account: Account): void;
}

class Account {
  @Required() @Valid(() => Iban) readonly iban: Iban;
  @HolderName() readonly holder!: string;
  readonly #accounts: Accounts;

  constructor(iban: Iban, accounts: Accounts) {
    this.iban = iban;
    this.#accounts = accounts;
  }

  open(): void {
    this.#accounts.save(this);
  }
}

const accounts: Accounts = { save: ({ iban, holder }) => console.log(`saved ${iban.value} for ${holder}`) };

builderFor(Account, builderFor(Iban.of, 'de89 3704 0044 0532 0130 00'), accounts)
  .holder('Ada')
  .build()
  .open();
console.log(parse(Iban, { value: 'GB82 WEST 1234 5698 7654 32' }));
showRefusal(() => builderFor(Account, Iban.of('DE00 3704 0044 0532 0130 00'), accounts).holder(' ').build());
