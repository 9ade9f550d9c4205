import { ConstraintViolationError, parsePatch, tryParse, validate } from 'builder-for';
import fc from 'fast-check';
import { cases } from '../support/arbitraries.js';
import { deepFreeze, SEEDED } from '../support/helpers.js';

const builtIns = () => [Object, Array, Map, Function].map(({ prototype }) => Reflect.ownKeys(prototype));

function expectSoundPrototypes(value, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return;
  seen.add(value);
  const prototype = Object.getPrototypeOf(value);
  if (prototype.constructor.prototype !== prototype) throw new Error('A prototype was replaced');
  for (const held of value instanceof Map ? value.values() : Object.values(value))
    expectSoundPrototypes(held, seen);
}

test('any JSON gives a valid instance or violations, and changes neither the input nor a prototype', () => {
  const before = builtIns();
  const counts = { accepted: 0, refused: 0 };
  const property = fc.property(cases(), fc.boolean(), ([type, payloads, options], coerce) => {
    for (const payload of deepFreeze(payloads)) {
      const result = tryParse(type, payload, { ...options, coerce });
      counts[result.ok ? 'accepted' : 'refused']++;
      if (result.ok) {
        expect([result.value instanceof type, validate(result.value, options)]).toEqual([true, []]);
        expectSoundPrototypes(result.value);
      } else {
        expect(result.violations.length).toBeGreaterThan(0);
      }
    }
  });
  fc.assert(property, SEEDED);
  expect(builtIns()).toEqual(before);
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan(300);
});

test('any JSON gives a patch of its own keys, or violations', () => {
  const property = fc.property(cases(), ([type, payloads, options]) => {
    for (const payload of deepFreeze(payloads)) {
      let patch;
      try {
        patch = parsePatch(type, payload, options);
      } catch (error) {
        expect(error).toBeInstanceOf(ConstraintViolationError);
        continue;
      }
      expect(Object.keys(payload)).toEqual(expect.arrayContaining(Object.keys(patch)));
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 100 });
});
