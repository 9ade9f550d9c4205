import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '../..');
const read = (...path: string[]): string => readFileSync(join(ROOT, ...path), 'utf8');

// Without comments, which may still quote a message that has changed.
const source = ['src', 'decorators']
  .flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => read(folder, name)),
  )
  .join('\n')
  .replace(/^\s*(\/\/|\/?\*).*/gm, '');

const firstCells = read('docs/errors.md').match(/^\|[^|]+/gm) ?? [];
const fragments = firstCells.flatMap((cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, text]) => text));

test('each message that docs/errors.md quotes is in the source', () => {
  expect(fragments).not.toHaveLength(0);
  expect(fragments.filter((fragment) => !source.includes(fragment))).toEqual([]);
});
