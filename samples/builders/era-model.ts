import { Check, Integer, NotBlank, NotNull, Optional } from 'builder-for';

@Check<Era>(({ beginning, end }) => end === undefined || end > beginning, {
  path: 'end',
  message: 'must come after the beginning',
})
export class Era {
  @NotBlank({ message: 'must be named' }) readonly name!: string;
  @NotNull() @Integer() readonly beginning!: number;
  @Optional() @Integer() readonly end?: number;

  includes(year: number): boolean {
    return year >= this.beginning && year < (this.end ?? Infinity);
  }
}
