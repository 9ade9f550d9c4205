// What each set-up of docs/toolchains.md compiles. It has decorators on a field and on parameters.
import { builderFor, Email, Length, Positive, Required, tryParse } from 'builder-for';

class Contact {
  @Positive() age?: number;

  constructor(
    @Required() @Length(3, 80) readonly name: string,
    @Email() readonly email?: string,
  ) {}
}

const refused = tryParse(Contact, { name: 'A', email: 'ada@', age: -1 });
const paths = refused.ok ? [] : refused.violations.map(({ path }) => path);
export const outcome = `${builderFor(Contact, 'Ada').build().name} ${paths.sort().join(' ')}`;
console.log(outcome);
