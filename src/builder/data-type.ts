/**
 * The data properties of a type, also where that is `this` or a type parameter. The compiler puts
 * off a plain conditional type about those, which would leave a builder without setters.
 */

declare const probe: unique symbol;

/**
 * The type of a property as inference finds it, or `unknown`. The condition holds for every `T`, so
 * it is put off only while `Wait` is generic. That keeps it from being settled where it is written.
 */
// prettier-ignore
export type Inferred<T, Key, Wait> =
  [Wait, () => T] extends [unknown, () => { [Name in Key & PropertyKey]: infer Value } | NonNullable<unknown> | null | undefined]
    ? Value
    : never;

/**
 * Where `this['title']` stays unresolved, `Declared<this, 'title'>` is `string`: inference does not
 * look at a type parameter's constraint, except in an intersection.
 */
export type Declared<T, Key, Wait = Key> = Inferred<T & { [probe]?: never }, Key, Wait>;

/** Only a type parameter seems to lack `valueOf`. `Wait` is made a constant, so that the answer is cached. */
export type IsParameter<T, Wait> =
  unknown extends Inferred<T, 'valueOf', [Wait] extends [never] ? 0 : 1> ? true : false;

/** `T[Key]`, in a form that other types can look into. */
export type PropertyType<T, Key> =
  IsParameter<T, Key> extends true
    ? T[Key & keyof T] | (unknown extends Declared<T, Key> ? never : Declared<T, Key>)
    : T[Key & keyof T];

/**
 * Has the properties that are neither methods nor `Omitted`. Through `Required`, the keys are
 * filtered once and not at each call of a chain.
 */
export type DataOf<T, Omitted, Wait> =
  IsParameter<T, Wait> extends true
    ? Required<DataOfParameter<T, Omitted>>
    : Required<DataOfKnown<T, Omitted>>;

export type DataOfKnown<T, Omitted> = {
  [
    Key in keyof T as Key extends Omitted | number | symbol
      ? never
      : unknown extends T[Key]
        ? Key
        : UnlessMethod<Key, T[Key]>
  ]: unknown;
};

/** The property's type may be a parameter too, but what has no `apply` is no method. */
// prettier-ignore
export type DataOfParameter<T, Omitted> = {
  [Key in keyof T as
    Key extends Omitted | number | symbol ? never
    : unknown extends Declared<Declared<T, Key>, 'apply', Key> ? Key
    : UnlessMethod<Key, Declared<T, Key>>
  ]: unknown;
};

export type UnlessMethod<Key, Value> = [Value] extends [(...args: never) => unknown] ? never : Key;
