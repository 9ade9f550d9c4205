import { CASES, type Case } from './cases.js';
import { assertSameVerdicts, race } from './timing.js';
void (async () => {
  for (const [name, each] of Object.entries<Case>(CASES)) assertSameVerdicts(name, each);
  for (const [name, each] of Object.entries<Case>(CASES))
    if (new RegExp(process.argv[2] ?? '').test(name)) {
      const c = Object.fromEntries(
        Object.entries(each.contenders).filter(([l]) => new RegExp(process.argv[3] ?? '').test(l)),
      );
      console.log(
        name,
        Object.entries(await race(c, each.inputs))
          .map(([l, t]) => `${l}: ${t.toFixed(0)}`)
          .join(' | '),
      );
    }
})();
