/** How a fix spells a name at one place, and what it has to import. */
import ts from 'typescript';
import { libraryOf, OURS, resolved } from './symbols.js';

const { SymbolFlags } = ts;

export class Names {
  /** Import specifiers, such as `Typed` or `Optional as BuilderOptional`. */
  readonly imports = new Set<string>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly place: ts.Node,
  ) {}

  ours(name: string): string {
    const found = this.find((symbol) => symbol.name === name && libraryOf(symbol) === OURS, name);
    if (found) return found;
    // NestJS has an `Optional` too, and many projects a type `Nullable`.
    const taken = this.inScope(SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace);
    let local = name;
    while (taken.some((symbol) => symbol.name === local))
      local = /^[A-Z]/.test(name) ? `Builder${local}` : `${local}Type`;
    this.imports.add(local === name ? name : `${name} as ${local}`);
    return local;
  }

  /** Nothing if it is not in scope, or only as a type. */
  ofValue(target: ts.Symbol): string | undefined {
    const { valueDeclaration } = target;
    return this.find((symbol) => symbol.valueDeclaration === valueDeclaration, target.name);
  }

  /** Nothing if it has no object by the time that the decorator runs. */
  ofEnum(target: ts.Symbol | undefined): string | undefined {
    const declaration = target?.valueDeclaration;
    if (!declaration || !(target.flags & SymbolFlags.RegularEnum)) return undefined;
    const isLater =
      declaration.getSourceFile() === this.place.getSourceFile() && declaration.pos > this.place.pos;
    // What a namespace adds to an enum would count as a choice.
    return isLater || target.flags & SymbolFlags.Module ? undefined : this.ofValue(target);
  }

  private inScope(meaning: ts.SymbolFlags): ts.Symbol[] {
    return this.checker.getSymbolsInScope(this.place, meaning | SymbolFlags.Alias);
  }

  private find(isIt: (symbol: ts.Symbol) => boolean, exported: string): string | undefined {
    const { checker } = this;
    const values = this.inScope(SymbolFlags.Value).filter((symbol) => !isTypeOnly(checker, symbol));
    const matches = (symbol: ts.Symbol): boolean =>
      isIt(resolved(checker, checker.getExportSymbolOfSymbol(symbol)));
    const direct = values.find(matches);
    if (direct) return direct.name;
    const namespace = values.find((symbol) => {
      if (!symbol.declarations?.some(ts.isNamespaceImport)) return false;
      const member = checker.tryGetMemberInModuleExports(exported, resolved(checker, symbol));
      return member && !isTypeOnly(checker, member) && matches(member);
    });
    return namespace && `${namespace.name}.${exported}`;
  }
}

function isTypeOnly(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  const seen = new Set<ts.Symbol>();
  let link: ts.Symbol | undefined = symbol;
  for (
    ;
    link && link.flags & SymbolFlags.Alias && !seen.has(link);
    link = checker.getImmediateAliasedSymbol(link)
  ) {
    if (link.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
    seen.add(link);
  }
  return false;
}
