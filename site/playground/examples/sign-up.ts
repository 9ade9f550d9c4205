import {
  AssertTrue,
  Email,
  Length,
  Min,
  Optional,
  StrictTypes,
  Trim,
} from 'builder-for';

// Each property is mandatory, unless it is @Optional.
@StrictTypes()
export default class SignUp {
  @Trim() @Length(3, 40) name!: string;
  @Email() email!: string;
  @Optional() @Min(18) age?: number;
  @AssertTrue() acceptsTerms!: boolean;
}
