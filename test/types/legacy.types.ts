// What exists only with legacy decorators.
import { applyDecorators, type ValidationPipeOptions } from '@nestjs/common';
import {
  ConstructorProperties,
  Length,
  NotBlank,
  Nullable,
  Optional,
  Positive,
  Validated,
} from 'builder-for';

import { ValidationPipe } from 'builder-for/nest';

export const pipeFor = (options: ValidationPipeOptions) => new ValidationPipe(options);

export class Box<Text extends string> {
  constructor(@NotBlank() readonly label: Text) {}
}

export const Name = () => applyDecorators(NotBlank(), Length({ max: 80 }));
export const asProperty: PropertyDecorator = Length(1);

@ConstructorProperties('id', 'name')
export class Member {
  constructor(
    @Positive() readonly id: number,
    // @ts-expect-error text is no number
    @Positive() readonly name: string,
  ) {}

  @Validated()
  rename(
    @NotBlank() name: string,
    // @ts-expect-error a number is no text
    @NotBlank() times: number,
  ) {
    return name.repeat(times);
  }
}

export class WithParameters {
  constructor(
    @Nullable() readonly born: Date | null,
    // @ts-expect-error: no room for undefined
    @Optional() readonly name: string,
    @Optional() readonly mail?: string,
  ) {}
}
