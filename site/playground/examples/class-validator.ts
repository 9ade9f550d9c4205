import type { ParseOptions } from 'builder-for';
import { Type } from 'class-transformer';
import {
  IsDefined,
  IsEmail,
  IsIn,
  MinLength,
  ValidateNested,
} from 'class-validator';

class AddressDto {
  @MinLength(2) city: string;
}

export default class CreateUserDto {
  @IsEmail() email: string;
  @IsIn(['admin', 'member']) role: string;
  @IsDefined() @ValidateNested() @Type(() => AddressDto) address: AddressDto;
}

// The playground gives these to parse.
export const options: ParseOptions = { unknown: 'reject' };
