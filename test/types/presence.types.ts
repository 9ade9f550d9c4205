// Compiled with legacy and with standard decorators. Every `@ts-expect-error` must be needed.
import { Nullable, Optional, StrictTypes } from 'builder-for';

@StrictTypes()
export class Right<Value> {
  @Optional() absent?: string;
  @Optional() undefinedAsWell: string | undefined = '';
  @Nullable() empty: Date | null = null;
  @Optional() @Nullable() both?: number | null;
  @Optional() readonly generic?: Value;
  @Nullable() readonly genericOrNull: Value | null = null;
  @Optional() @Nullable() anything: unknown;
  @Nullable() get derived(): string | null {
    return null;
  }
}

export class Wrong {
  // @ts-expect-error: no room for undefined
  @Optional() text = '';
  // @ts-expect-error: null is not undefined
  @Optional() empty: string | null = null;
  // @ts-expect-error: nor is undefined null
  @Nullable() absent?: string;
  // @ts-expect-error: a getter's type counts too
  @Nullable() get derived(): string {
    return '';
  }
}
