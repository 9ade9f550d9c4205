// The browser and the server check a sign-up by this one class.
import {
  AssertTrue,
  Email,
  Integer,
  Length,
  MediaType,
  NotNull,
  Optional,
  Range,
  Required,
  Size,
  Trim,
  Typed,
  Valid,
} from 'builder-for';

class Address {
  @Optional() @Length({ max: 40 }) city?: string;
}

export class SignUp {
  @Trim() @Required() @Length(2, 40) name!: string;
  @Trim() @Required() @Email() email!: string;
  @Optional() @Integer() @Range({ min: 18, max: 120 }) age?: number;
  @Optional() @Valid(() => Address) address?: Address;
  @Optional() @Typed(File) @MediaType('image/*') @Size({ max: 100_000 }) picture?: File;
  // A box that is not ticked sends nothing, so the default is what gets checked.
  @NotNull() @AssertTrue({ message: 'must be accepted' }) terms: boolean = false;
}
