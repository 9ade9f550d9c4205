import { compiled, node } from '../support/programs.js';

const program = compiled('runtime/limits');

test.each([
  ['deep objects', 1, 'Limit'],
  ['deep lists', 1, 'Limit'],
  ['deep JSON', 1, 'Limit'],
  ['a cycle', 1, 'Limit'],
  ['a branching cycle', 1, 'Limit'],
  ['a cycle in any JSON', 1, 'Limit'],
  ['too many bytes', 1, 'Limit'],
  ['a million bad numbers', 1001, 'Limit'],
  ['a million mistyped numbers', 1001, 'Limit'],
  ['a million bad objects', 1001, 'Limit'],
  ['a million unknown keys', 1001, 'Limit'],
  ['a huge key', 1, 'Type'],
  ['a huge value', 1, 'maxLength'],
])('under a 256 MB heap, %s gives %i small violation(s)', (input, count, last) => {
  const { stdout, stderr } = node('--max-old-space-size=256', program, input);
  expect(stderr).toBe('');
  const outcome = JSON.parse(stdout);
  expect(outcome).toMatchObject({ count, last });
  expect(outcome.size).toBeLessThan(5000 + 200 * count);
});
