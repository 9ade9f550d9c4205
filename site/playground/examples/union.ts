import {
  Length,
  Pattern,
  Positive,
  StrictTypes,
  unionOf,
  Valid,
} from 'builder-for';

@StrictTypes()
class Card {
  @Pattern(/\d{4}/) lastDigits!: string;
}

@StrictTypes()
class Transfer {
  @Length(15, 34) iban!: string;
}

@StrictTypes()
export default class Payment {
  @Positive() amount!: number;

  // The payload's "kind" chooses the class.
  @Valid(() => unionOf('kind', { card: Card, transfer: Transfer }))
  method!: Card | Transfer;
}
