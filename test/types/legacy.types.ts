// What exists only with legacy decorators.
import { applyDecorators } from '@nestjs/common';
import { ConstructorProperties, Length, NotBlank, Positive, Validated } from 'builder-for';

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
