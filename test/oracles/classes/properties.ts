// The properties that the table of statements is written with. Each has a `rule`, valid `samples` as JSON, and
// an `invalid` value. An entry may add:
//
//   stored      what the constructor stores, if not the argument itself
//   fallback    the parameter's default; `isOptional` if it may be left out without one
//   parameter   the parameter's name, and `argument`, how it is had from the value, if they differ
//   place       where the constructor stores it, if not in the property
//   declared    its members, which the rule is put before, if it is not a field
//   initial     the field's initialiser
//   forbidden   a value that keeps the rule, and that the class throws on
//   revive      makes the value from its JSON

const property = (usual) => (more?) => ({ ...usual, ...more });

export const text = property({ rule: '@b.Length(2, 40)', samples: ['Ada', ' Bo B ', 'cy'], invalid: 'x' });

export const number = property({ rule: '@b.Min(0)', samples: [0, 7, 40], invalid: -5 });

export const numbers = property({
  rule: '@b.Typed([Number]) @b.Size({ max: 4 })',
  samples: [[], [3], [2, 1, 4]],
  invalid: [1, 2, 3, 4, 5],
});

export const date = property({
  rule: '@b.Typed(Date)',
  samples: ['2020-01-05T00:00:00.000Z', '2031-07-09T00:00:00.000Z'],
  revive: (json) => new Date(json),
});

/** A property in hundredths, whose parameter is in whole units. */
export const scaled = (name, parameter) =>
  number({
    samples: [250, 700, 1200],
    invalid: -500,
    parameter,
    argument: `values.${name} / 100`,
    stored: `$${parameter} * 100`,
  });

/** An optional argument that is no property: `new` and `builderFor` can give it, and a payload cannot. */
export const extra = property({ samples: ['a@one.org', 'b@two.org'], isOptional: true });

export const getter = (name, place = `this.#${name}`) => `get ${name}() { return ${place}; }`;

export const setter = (name, place = `this.#${name}`, stored = 'value') =>
  `set ${name}(value) { ${place} = ${stored}; }`;

export const pair = (name, place?, stored?) => `${getter(name, place)} ${setter(name, place, stored)}`;
