// One class is still as class-validator wants it, and the others have moved. The pipe takes both.
import {
  CalendarDate,
  Email,
  Future,
  Integer,
  NotEmpty,
  NotNull,
  OneOf,
  Optional,
  Pattern,
  Positive,
  Range,
  ReadOnly,
  Required,
  Trim,
  Valid,
} from 'builder-for';
import { Type } from 'class-transformer';
import { IsIn, IsInt, IsOptional, Max, Min } from 'class-validator';

export class OrderQuery {
  @IsOptional() @IsIn(['open', 'shipped']) state?: string;
  @IsOptional() @Type(() => Number) @IsInt() @Min(1) @Max(100) limit: number = 20;
}

export class Line {
  @Required() @Pattern(/[A-Z]{3}-\d{3}/) sku!: string;
  @NotNull() @Integer() @Range({ min: 1, max: 99 }) quantity: number = 1;
}

export class Order {
  @ReadOnly() @Positive() id?: number;
  @ReadOnly() @OneOf(['open', 'shipped']) state: string = 'open';
  @Trim() @Required() @Email() email!: string;
  @Optional() @CalendarDate() @Future() deliverOn?: string;
  @NotEmpty() @Valid(() => [Line]) lines!: Line[];
}
