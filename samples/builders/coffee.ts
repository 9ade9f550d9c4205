// Mandatory and optional values, defaults, and a frozen result.
import {
  builderFor,
  Each,
  Immutable,
  NotBlank,
  NotNull,
  OneOf,
  Optional,
  Range,
  Required,
  toBuilder,
} from 'builder-for';
import { showRefusal } from '../report.js';

enum Size {
  Small = 'small',
  Large = 'large',
}

@Immutable()
class Coffee {
  @Required() @OneOf(['espresso', 'filter']) readonly type: string;
  @Required() @OneOf(Size) readonly size: Size;
  @Optional() @OneOf(['cow', 'oat']) readonly milk?: string;
  @NotNull() @Range({ min: 1, max: 3 }) readonly shots: number = 1;
  @NotNull() @Each(NotBlank()) readonly extras: readonly string[] = [];

  constructor(type: string, size: Size) {
    this.type = type;
    this.size = size;
  }
}

const usual = builderFor(Coffee, 'espresso', Size.Small).milk('oat').build();
const monday = toBuilder(usual).shots(3).add('extras', 'cinnamon').build();

console.log(JSON.stringify(usual));
console.log(JSON.stringify(monday));
console.log('frozen:', Object.isFrozen(monday), Object.isFrozen(monday.extras));
showRefusal(() => builderFor(Coffee, 'instant', Size.Large).shots(5).build());
