// Each rule's descriptor is held to the real validator, and its schema to Ajv.
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import * as b from 'builder-for';
import { fixtureFor, invalidPayloadsFor } from 'builder-for/fixtures';
import { plainToInstance, Type } from 'class-transformer';
import { validateSync } from 'class-validator';
import { declarationsOf } from '../../src/stores/class-declarations.js';
import { meaningsBy } from '../../src/rules/stock/describe.js';
import { RARE_RULES } from '../../src/rules/stock/rare.js';
import { classWith, instance } from '../support/helpers.js';
import { OUR_CASES, STOCK_CASES, valuesFrom } from './rules/cases.js';
import { randomFor } from './support/random.js';

const VALUES = valuesFrom(randomFor('rules'));
const passesStock = (object) => validateSync(object).length === 0;
const shown = (value) => JSON.stringify(value) ?? 'absent';

/** Each meaning, spelt out apart from the library. `undefined` if it does not say. */
const HOLDS = {
  present: () => true,
  absent: (_, value) => (value === '' ? undefined : false),
  type: ({ type }, value) => type === (Array.isArray(value) ? 'array' : typeof value),
  instanceOf: ({ type }, value) => value instanceof type,
  oneOf: ({ values }, value) => (value === 'Low' ? undefined : values.includes(value)),
  notEmptyText: (_, value) => value !== '',
  lowerBound: (bound, value) => (bound.inclusive ? value >= bound.value : value > bound.value),
  upperBound: (bound, value) => (bound.inclusive ? value <= bound.value : value < bound.value),
  integer: (_, value) => Number.isInteger(value),
  multipleOf: ({ step }, value) => typeof value === 'number' && value % step === 0,
  size: ({ min, max }, value) => [...value].length >= min && [...value].length <= max,
  pattern: ({ pattern }, value) => typeof value === 'string' && pattern.test(value),
  format: ({ quickTest }, value) => quickTest?.(value) || undefined,
  time: () => false,
  unique: (_, value) => Array.isArray(value) && new Set(value).size === value.length,
  includes: ({ elements }, value) => Array.isArray(value) && elements.every((each) => value.includes(each)),
  other: ({ quickTest }, value) => quickTest?.(value) || undefined,
};

describe("each of class-validator's rules", () => {
  test('is described, and means what the real validator does', () => {
    const faults = STOCK_CASES.flatMap(({ label, alone }) => {
      const type = classWith({ value: [alone()] });
      const [{ rule }] = declarationsOf(type).get('value');
      const meanings = meaningsBy(RARE_RULES, rule);
      if (!meanings) return `${label} is not described`;
      const accepts = rule.stock.builtIn?.accepts;
      return VALUES.filter((value) => value !== null).flatMap((value) => {
        const kind = Array.isArray(value) ? 'array' : typeof value;
        const verdicts =
          accepts?.includes(kind) === false ? [false] : meanings.map((each) => HOLDS[each.is](each, value));
        const meant = verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
        // A numeric enum has its names among its values, which class-validator takes and no payload should have.
        const isName = label.includes('"Low"') && value === 'Low';
        return meant === undefined || isName || meant === passesStock(instance(type, { value }))
          ? []
          : `${label} on ${shown(value)}`;
      });
    });
    expect(faults).toEqual([]);
    expect(STOCK_CASES.length).toBeGreaterThan(140);
  });

  test('has a fixture that the real validator takes, and invalid payloads that it refuses', () => {
    const faults = STOCK_CASES.filter(
      ({ label }) => !/Equals\(null|IsInstance|p\{L\}\/\)/.test(label),
    ).flatMap(({ label, alone }) => {
      const type = classWith({ value: [alone(), ...(/M..Date/.test(label) ? [Type(() => Date)] : [])] });
      const result = fixtureFor(type).tryBuild();
      if (!result.ok || !passesStock(result.value)) return `${label} has no fixture`;
      const passing = invalidPayloadsFor(type).filter(({ payload }) =>
        passesStock(plainToInstance(type, payload)),
      );
      return passing.map(({ payload }) => `${label} takes ${shown(payload)}`);
    });
    expect(faults).toEqual([]);
  });
});

describe.each(['alone', 'each'])(
  'Ajv agrees with parse, or the rule is reported and nothing valid is refused',
  (way) => {
    const ajv = addFormats(new Ajv2020({ allowUnionTypes: true, strictTypes: false, strictNumbers: true }));
    const TYPES = { alone: [String, Number, [String], Object], each: [[String], [Number], [Object]] }[way];

    test(way, () => {
      const counts = { exact: 0, reported: 0 };
      const subjects = [...OUR_CASES, ...STOCK_CASES].flatMap((rule) =>
        [undefined, ...(rule.label.startsWith('cv.') ? [] : TYPES)].map((spec) => [rule, spec]),
      );
      const faults = subjects.flatMap(([rule, spec]) => {
        const type = classWith({ value: [rule[way](), ...(spec ? [b.Typed(spec)] : [])] });
        let isReported = false;
        let schema;
        try {
          schema = b.toJsonSchema(type, { onUnexpressed: () => (isReported = true) });
          b.tryParse(type, {});
        } catch (error) {
          // The rule does not fit the type, or needs one.
          if (error instanceof b.ConstraintDefinitionError) return [];
          throw error;
        }
        const check = ajv.compile(JSON.parse(JSON.stringify(schema)));
        counts[isReported ? 'reported' : 'exact']++;
        const wrong = [undefined, ...VALUES].filter((value) => {
          const payload = value === undefined ? {} : { value };
          const [isValid, isTaken] = [b.tryParse(type, payload).ok, check(payload)];
          return isValid !== isTaken && (isValid || !isReported);
        });
        return wrong.length > 0
          ? `${rule.label} ${shown(schema.properties.value)} on ${wrong.slice(0, 3).map(shown).join(' ')}`
          : [];
      });
      expect(faults).toEqual([]);
      expect(Math.min(counts.exact, counts.reported)).toBeGreaterThan(80);
    });
  },
);
