import { deepStrictEqual, ok } from 'node:assert';
import ts from 'typescript';
import { SUBPATHS } from '../scripts/subpaths.mjs';

/** Asks the compiler, not TypeDoc, what each subpath exports. */
export async function checkReference(page, origin) {
  const sources = SUBPATHS.map(({ source }) => source);
  const program = ts.createProgram(sources, { module: ts.ModuleKind.Node20, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  let count = 0;

  await page.goto(`${origin}/reference/`);
  for (const { name, source } of SUBPATHS) {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(source)));
    await page.locator('.VPSidebar').getByRole('link', { name, exact: true }).click();
    await page.locator('h1', { hasText: new RegExp(`^${name}\\s`) }).waitFor();
    const listed = new Set(
      await page.locator('.vp-doc td:first-child a, #references ~ p a').allTextContents(),
    );
    deepStrictEqual(listed, new Set(exported.map((symbol) => symbol.name)));
    count += listed.size;
  }
  ok(count > 0);
  return `the reference has all ${count} exports of ${SUBPATHS.length} subpaths`;
}
