// The constructor derives a value unless one is set.
import { builderFor, ConstructorProperties, Length, NotNull, Pattern } from 'builder-for';
import { showRefusal } from '../report.js';

@ConstructorProperties('login', 'adminLogin')
class User {
  constructor(
    @NotNull() @Pattern(/[a-z]+/) readonly login: string,
    @NotNull() @Length({ max: 12 }) readonly adminLogin: string = `${login}-admin`,
  ) {}
}

console.log(builderFor(User, 'ada').build());
console.log(builderFor(User, 'ada').login('grace').build());
console.log(builderFor(User, 'ada').adminLogin('root').build());
showRefusal(() => builderFor(User, 'margaret').build());
