// Compiled with legacy and with standard decorators. Every `@ts-expect-error` must be needed.
import * as b from 'builder-for';

enum Colour {
  Red = 'red',
}
class Address {
  street = '';
}
class Item {
  count = 0;
}
const Even = b.defineConstraint({ name: 'Even', validate: (value: number) => value % 2 === 0 });
const Step = b.defineConstraint({
  name: 'Step',
  validate: (value: number, { size }: { size: number }) => value % size === 0,
});
const Zip = b.compose('Zip', [b.NotNull(), b.Pattern(/\d{5}/)]);

export class Right<Text extends string> {
  @b.Length(1) optional?: string | null;
  @b.Length(1) literal: 'a' | 'b' = 'a';
  @b.Length(1) private hidden = '';
  @b.Min(1) protected big = 1n;
  @b.Size({ max: 1 }) readonly frozen: readonly number[] = [];
  @b.Size({ max: 1 }) map = new Map<string, number>();
  @b.DecimalMin('1') decimal: string | number = 1;
  @b.Past() date?: Date;
  @b.OneOf(Colour) colour?: Colour;
  @b.Each(b.Each(b.Positive())) grid: number[][] = [];
  @b.Keys(b.Length(1)) @b.Typed(b.recordOf(Number)) prices: Record<string, number> = {};
  @b.Typed(b.recordOf([Number])) series: Record<string, readonly number[]> = {};
  @b.Valid(() => Address) address?: Address;
  @b.Valid(() => [Item]) items: readonly Item[] = [];
  @b.Valid(() => b.mapOf(Item)) byKey = new Map<string, Item>();
  @b.Valid(() => b.unionOf('kind', { a: Address, i: Item })) either?: Address | Item;
  @b.Typed(Object) anything: unknown;
  @b.NotNull() generic?: Text;
  @b.NotBlank() genericText!: Text;
  @b.Each(b.NotBlank()) @b.Size({ max: 1 }) genericList: Text[] = [];
  @Even() @Step({ size: 2 }) custom = 0;
  @Zip() zip?: string;
  @b.Size(1, 5) @b.Size(1, undefined, { message: 'm' }) few: string[] = [];
  @b.Range(1, 5) @b.Range(1n, 5n, { message: 'm' }) stars = 1;
  @b.Typed(b.anyOf(String, [String])) @b.Each(b.Email(), b.Length(3)) to?: string | readonly string[] | null;
  @b.Typed(b.anyOf(Number, b.setOf(Number))) @b.Each(Even()) ids: number | Set<number> = 0;
  @b.Length(1) accessor stored = '';
  @b.AssertTrue() get isFine() {
    return this.hidden === '';
  }
  @b.Validated({ parameters: [[b.Positive()]] }) @b.NotBlank() async name(id: number) {
    return String(id);
  }
}

export class Wrong<Count extends number> {
  // @ts-expect-error whatever it is, it is a number
  @b.NotBlank() generic!: Count;
  // @ts-expect-error a number has no length
  @b.Length(1) count = 0;
  // @ts-expect-error text is no number
  @b.Min(1) text = '';
  // @ts-expect-error only one member of the union is text
  @b.Email() mixed: string | number = '';
  // @ts-expect-error a number is no date
  @b.Past() day = 0;
  // @ts-expect-error a number has no size
  @b.Size({ max: 1 }) size = 0;
  // @ts-expect-error the elements are numbers
  @b.Each(b.NotBlank()) counts: number[] = [];
  // @ts-expect-error it is never a list
  @b.Each(b.Email()) one = '';
  // @ts-expect-error neither form is text
  @b.Each(b.Email()) ids: number | number[] = 0;
  // @ts-expect-error the lone form is no text
  @b.Each(b.Email()) idOrNames: number | string[] = 0;
  // @ts-expect-error the list holds no text
  @b.Each(b.Email()) nameOrIds: string | number[] = '';
  // @ts-expect-error it may be a lone value
  @b.Typed([String]) names: string | string[] = '';
  // @ts-expect-error it is another class
  @b.Valid(() => Address) item?: Item;
  // @ts-expect-error it is no list
  @b.Valid(() => [Item]) single?: Item;
  // @ts-expect-error it is another type
  @b.Typed(String) flag = false;
  // @ts-expect-error the choices are text
  @b.OneOf(['a']) choice = 0;
  // @ts-expect-error a custom constraint has its type too
  @Even() word = '';
  // @ts-expect-error and so has a composed one
  @Zip() zip = 0;
  // @ts-expect-error a mandatory attribute is missing
  @Step() step = 0;
  // @ts-expect-error a getter counts as its value
  @b.Positive() get label() {
    return '';
  }
}

// @ts-expect-error the check is for another class
@b.Check<Item>(({ count }) => count > 0)
export class Unrelated {}
