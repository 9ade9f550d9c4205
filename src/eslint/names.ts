/** How a fix spells a name at one place, and what it has to import. */
import ts from 'typescript';
import { closesCycle } from './imports.js';
import { builtInName, classOf, libraryOf, OURS, resolved } from './symbols.js';

const { SymbolFlags } = ts;

interface Found {
  readonly text: string;
  /** The name in scope with which the text begins. */
  readonly local: ts.Symbol;
}

export class Names {
  /** Import specifiers, such as `Typed` or `Optional as BuilderOptional`. */
  readonly imports = new Set<string>();
  /** The classes that were named, and whether one of them comes through an import cycle. */
  readonly classes = new Set<ts.ClassLikeDeclaration>();
  closesCycle = false;

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly place: ts.Node,
  ) {}

  ours(name: string): string {
    const found = this.ofLibrary(OURS, name);
    if (found) return found;
    // NestJS has an `Optional` too, and many projects a type `Nullable`.
    const taken = this.inScope(SymbolFlags.Value | SymbolFlags.Type | SymbolFlags.Namespace);
    let local = name;
    while (taken.some((symbol) => symbol.name === local))
      local = /^[A-Z]/.test(name) ? `Builder${local}` : `${local}Type`;
    this.imports.add(local === name ? name : `${name} as ${local}`);
    return local;
  }

  /** The file may have a `Date` or a `File` of its own. */
  ofGlobal(name: string): string {
    const isHidden = this.inScope(SymbolFlags.Value).some(
      (symbol) => symbol.name === name && !builtInName(resolved(this.checker, symbol)),
    );
    return isHidden ? `globalThis.${name}` : name;
  }

  /** Nothing if it is not imported. */
  ofLibrary(library: string, name: string): string | undefined {
    return this.find((symbol) => symbol.name === name && libraryOf(symbol) === library, name)?.text;
  }

  /** Nothing if it is not in scope, or only as a type. */
  ofClass(target: ts.Symbol): string | undefined {
    const [found, declaration] = [this.findValue(target), classOf(target)];
    if (!found || !declaration) return undefined;
    this.classes.add(declaration);
    this.closesCycle ||= closesCycle(this.checker, found.local);
    return found.text;
  }

  /** Nothing if it may have no object by the time that the decorator runs. */
  ofEnum(target: ts.Symbol | undefined): string | undefined {
    const declaration = target?.valueDeclaration;
    if (!declaration || !(target.flags & SymbolFlags.RegularEnum)) return undefined;
    const isLater =
      declaration.getSourceFile() === this.place.getSourceFile() && declaration.pos > this.place.pos;
    // What a namespace adds to an enum would count as a choice.
    const found = isLater || target.flags & SymbolFlags.Module ? undefined : this.findValue(target);
    return found && !closesCycle(this.checker, found.local) ? found.text : undefined;
  }

  private findValue({ name, valueDeclaration }: ts.Symbol): Found | undefined {
    return this.find((symbol) => symbol.valueDeclaration === valueDeclaration, name);
  }

  private inScope(meaning: ts.SymbolFlags): ts.Symbol[] {
    return this.checker.getSymbolsInScope(this.place, meaning | SymbolFlags.Alias);
  }

  private find(isIt: (symbol: ts.Symbol) => boolean, exported: string): Found | undefined {
    const { checker } = this;
    const values = this.inScope(SymbolFlags.Value).filter((symbol) => !isTypeOnly(checker, symbol));
    const matches = (symbol: ts.Symbol): boolean =>
      isIt(resolved(checker, checker.getExportSymbolOfSymbol(symbol)));
    const direct = values.find(matches);
    if (direct) return { text: direct.name, local: direct };
    const namespace = values.find((symbol) => {
      if (!symbol.declarations?.some(ts.isNamespaceImport)) return false;
      const member = checker.tryGetMemberInModuleExports(exported, resolved(checker, symbol));
      return member && !isTypeOnly(checker, member) && matches(member);
    });
    return namespace && { text: `${namespace.name}.${exported}`, local: namespace };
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
