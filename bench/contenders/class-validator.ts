import 'reflect-metadata';
import { Type } from 'class-transformer';
import {
  ArrayMaxSize,
  ArrayMinSize,
  IsArray,
  IsBoolean,
  IsDefined,
  IsEmail,
  IsIn,
  IsInt,
  IsNumber,
  IsPositive,
  IsString,
  Length,
  Matches,
  Max,
  Min,
  ValidateNested,
} from 'class-validator';

export class Profile {
  @IsInt() @IsPositive() id!: number;
  @IsString() @Length(3, 80) name!: string;
  @IsString() @Length(1, 80) city!: string;
  @IsInt() @Min(18) @Max(120) age!: number;
  @IsBoolean() active!: boolean;
}

class Address {
  @IsString() @Length(1, 80) street!: string;
  @IsString() @Length(1, 80) city!: string;
  @Matches(/^\d{5}$/) zip!: string;
}

export class Item {
  @IsString() @Length(3, 20) sku!: string;
  @IsInt() @Min(1) @Max(99) quantity!: number;
  @IsNumber() @Min(0) price!: number;
}

export class Order {
  @IsInt() @IsPositive() id!: number;
  @IsString() @Length(3, 80) customer!: string;
  @IsIn(['open', 'paid', 'shipped']) status!: string;
  @IsNumber() @Min(0) total!: number;
  @IsBoolean() gift!: boolean;
  @IsDefined() @ValidateNested() @Type(() => Address) address!: Address;
  @ArrayMinSize(1) @ArrayMaxSize(50) @ValidateNested({ each: true }) @Type(() => Item) items!: Item[];
}

export class Contact {
  @IsEmail() email!: string;
}

class Account {
  @IsInt() id!: number;
  @Length(1, 80) login!: string;
}

class Issue {
  @IsInt() number!: number;
  @Length(1, 256) title!: string;
  @IsDefined() @ValidateNested() @Type(() => Account) user!: Account;
  @IsArray() @ValidateNested({ each: true }) @Type(() => Account) assignees!: Account[];
}

class Repository {
  @Length(3, 140) full_name!: string;
  @IsBoolean() private!: boolean;
  @IsDefined() @ValidateNested() @Type(() => Account) owner!: Account;
}

export class Webhook {
  @Length(1, 40) action!: string;
  @IsDefined() @ValidateNested() @Type(() => Issue) issue!: Issue;
  @IsDefined() @ValidateNested() @Type(() => Repository) repository!: Repository;
  @IsDefined() @ValidateNested() @Type(() => Account) sender!: Account;
}
