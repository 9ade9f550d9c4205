import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');

/** Runs a program and returns what it prints. A failure is thrown with all of its output. */
export function run(program, args, cwd = ROOT) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status !== 0) throw error ?? new Error(`${program} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Several versions of TypeScript are installed, and any of them may own the `tsc` command. */
export function tscPath(name = 'typescript') {
  return join(ROOT, 'node_modules', name, 'bin', 'tsc');
}

export function tsc(...args) {
  return run(process.execPath, [tscPath(), ...args]);
}

/** Runs the action in an empty folder outside the checkout, and removes the folder after. */
export async function inScratchFolder(action) {
  const folder = mkdtempSync(join(tmpdir(), 'builder-for-'));
  try {
    return await action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Makes a new project with these packages, and the programs of scripts/consumer. */
export function newProject(project, ...packages) {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], project);
  cpSync(join(ROOT, 'scripts/consumer'), project, { recursive: true });
}
