import { execFileSync } from 'node:child_process';
import { compiled } from '../support/programs.js';

test.each([
  ['UTC', []],
  ['Pacific/Auckland', ['--disallow-code-generation-from-strings']],
])('in %s with %j it works, keeps no class alive, and loads no framework', (TZ, flags) => {
  const output = execFileSync(process.execPath, ['--expose-gc', ...flags, compiled('runtime/memory')], {
    env: { ...process.env, TZ },
  });
  expect(JSON.parse(output)).toEqual({
    parsed: { ok: true, value: { name: 'ab', at: '2025-06-01T12:00:00.000Z' } },
    refused: 'Length',
    isClassKept: false,
    extras: [],
  });
});
