// A form's class, with class-transformer's decorators and no import of reflect-metadata.
import { builderFor, Length, Required, standardSchema, Valid } from 'builder-for';
import { Expose, Transform, Type } from 'class-transformer';

class Line {
  @Required() @Length(2, 3) @Transform(({ value }) => value.toUpperCase()) sku!: string;
  order?: Order;
}

class Order {
  @Expose({ name: 'order_lines' }) @Valid({ inverse: 'order' }) @Type(() => Line) lines: Line[] = [];
}

const { validate, jsonSchema } = standardSchema(Order)['~standard'];
const built = builderFor(Order).add('lines', builderFor(Line).sku('CUP')).build();

console.log(
  JSON.stringify({
    parsed: validate({ order_lines: [{ sku: 'tea' }] }),
    refused: validate({ order_lines: [{ sku: 't' }] }),
    schema: jsonSchema.input({ target: 'draft-07' }),
    built,
    pointsBack: built.lines[0].order === built,
  }),
);
