import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { examplesOf } from '../../samples/webhooks/examples.js';
import { node } from '../support/programs.js';

test.each(['coffee', 'user', 'era', 'order', 'house', 'sensor', 'account', 'project-tree'])(
  'the %s sample',
  (name) => {
    const { stdout, stderr } = node('build/samples/builders/main.js', name);
    expect(stderr).toBe('');
    expect(stdout).toMatchSnapshot();
  },
);

describe('npm start', () => {
  const folder = mkdtempSync(join(tmpdir(), 'builder-for-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  function check(contents) {
    writeFileSync(join(folder, 'payload.json'), contents);
    return node('build/samples/main.js', join(folder, 'payload.json'));
  }

  test('builds a customer and parses every example webhook', () => {
    const { status, stdout } = node('build/samples/main.js');
    expect(status).toBe(0);
    expect(stdout).toMatchSnapshot();
  });

  test('accepts a valid file, even in UTF-16', () => {
    const bytes = Buffer.from(`\ufeff${JSON.stringify(examplesOf('issues')[0])}`, 'utf16le');
    expect(check(bytes)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Valid: issue/) });
  });

  test('exits with 1 for an invalid file, and with 2 for a missing one', () => {
    expect(check('{}')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("'issue' must not be null"),
    });
    expect(node('build/samples/main.js', join(folder, 'none.json')).status).toBe(2);
  });
});
