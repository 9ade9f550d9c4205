/** Tells what a name stands for, however it was imported. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

export const OURS = 'builder-for';

export function resolved(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function symbolAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(node);
  return symbol && resolved(checker, symbol);
}

/** The package that declares it. The project's own source has none. */
export function libraryOf(symbol: ts.Symbol | undefined): string | undefined {
  const file = symbol?.declarations?.[0]?.getSourceFile();
  return file?.isDeclarationFile ? packageAt(dirname(file.fileName)) : undefined;
}

const packages = new Map<string, string | undefined>();

function packageAt(folder: string): string | undefined {
  if (!packages.has(folder)) {
    const parent = dirname(folder);
    packages.set(folder, nameIn(folder) ?? (parent === folder ? undefined : packageAt(parent)));
  }
  return packages.get(folder);
}

function nameIn(folder: string): string | undefined {
  const path = join(folder, 'package.json');
  if (!existsSync(path)) return undefined;
  const text = readFileSync(path, 'utf8');
  return (ts.parseConfigFileTextToJson(path, text).config as { name?: string } | undefined)?.name;
}

/** Its name, if the language or the platform declares it. An entity may well be called `File`. */
export function builtInName(symbol: ts.Symbol | undefined): string | undefined {
  const isBuiltIn = symbol?.declarations?.some((each) =>
    /\/lib\.[\w.]+\.d\.ts$|\/@types\/node\//.test(each.getSourceFile().fileName),
  );
  return isBuiltIn ? symbol?.name : undefined;
}

/** Its declaration, if that is source. A `.d.ts` file shows no decorators. */
export function classOf(symbol: ts.Symbol | undefined): ts.ClassLikeDeclaration | undefined {
  const declaration = symbol?.declarations?.find(ts.isClassLike);
  return declaration && !declaration.getSourceFile().isDeclarationFile ? declaration : undefined;
}

/** Whether it is that class, extends it or implements it. */
export function descends(checker: ts.TypeChecker, symbol?: ts.Symbol, ancestor?: ts.Symbol): boolean {
  const reached = new Set([symbol]);
  for (const each of reached) {
    const declaration = classOf(each);
    if (!declaration) continue;
    if (declaration === classOf(ancestor)) return true;
    for (const base of declaration.heritageClauses?.flatMap(({ types }) => types) ?? [])
      reached.add(checker.getTypeAtLocation(base).symbol);
  }
  return false;
}

export function hasModifier(node: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flags) !== 0;
}

export function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}
