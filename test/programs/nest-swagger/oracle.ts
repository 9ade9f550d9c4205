// Over generated controllers, all that Nest's own document says is in ours.
import { deepStrictEqual as equal, ok } from 'node:assert';
import { test } from 'node:test';
import { caseNumbers, randomFor } from '../../oracles/support/random.js';
import { controllerFrom } from './controllers.js';
import { ourDocument, stockDocument } from './documents.js';
import { losses } from './floor.js';

const CASES = 200;

/** What the manual says may differ. */
function isAllowed([path, given, own], optional) {
  const isExcused = optional.some((name) => path.includes(name));
  if (path.endsWith(' required')) return isExcused && given;
  if (path.endsWith(' nullable')) return isExcused && !given;
  return given === 'number' && own === 'integer';
}

for (const openapi of ['3.0.3', '3.1.0']) {
  test(`generated controllers keep what Nest says of them, in OpenAPI ${openapi}`, async () => {
    let gains = 0;
    for (const number of caseNumbers(CASES)) {
      // A scan changes metadata, so each side gets classes of its own.
      const [first, second] = [0, 1].map(() => controllerFrom(randomFor('swagger', number)));
      const stock = await stockDocument([first.Routes], { openapi });
      const ours = await ourDocument([second.Routes], { openapi });
      const faults = losses(stock, ours).filter((loss) => !isAllowed(loss, second.optional));
      equal({ number, faults }, { number, faults: [] });
      gains += losses(ours, stock).length;
    }
    ok(gains > 2 * caseNumbers(CASES).length, 'the rules must show');
  });
}
