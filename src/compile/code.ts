/** The one place that turns source text into a function. */

let isForbidden = false;

/**
 * Collects the constants that a generated function needs. Names, messages and attributes reach
 * it only through `ref` and `literal`, so none of them can become code.
 */
export class Code {
  readonly #constants = new Map<unknown, string>();
  readonly #links: string[] = [];

  /** An expression for a value. */
  readonly ref = (constant: unknown): string => {
    if (typeof constant === 'number')
      return Object.is(constant, -0) || constant < 0 ? `(-${-constant})` : `${constant}`;
    if (typeof constant === 'string') return literal(constant);
    if (constant === undefined) return 'undefined';
    const name = this.#constants.get(constant) ?? `$${labelOf(constant)}_${this.#constants.size}`;
    this.#constants.set(constant, name);
    return name;
  };

  /** A variable for another generated function, found when first called, since classes form cycles. */
  link(find: (...args: never[]) => unknown): string {
    const name = `link${this.#links.length}`;
    this.#links.push(`let ${name} = (...args) => (${name} = ${this.ref(find)}(...args))(...args);`);
    return name;
  }

  /** Nothing where the host forbids code generation, as a Content Security Policy does. */
  compile(source: string): unknown {
    const constants = [...this.#constants.keys()];
    const names = Array.from(
      this.#constants.values(),
      (name, index) => `const ${name} = constants[${index}];`,
    );
    try {
      // In parentheses, the function is parsed once and not twice.
      const body = ["'use strict';", ...names, ...this.#links, `return (${indented(source)});`].join('\n');
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the purpose of this class
      const make = new Function('constants', body);
      return (make as (constants: unknown[]) => unknown)(constants);
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      isForbidden = true;
      return undefined;
    }
  }
}

/** Makes generated code readable in a debugger. Only letters and digits get through. */
function labelOf(constant: unknown): string {
  const name: unknown = typeof constant === 'function' ? constant.name : '';
  return typeof name === 'string' ? name.replace(/\W/g, '') : '';
}

/** Templates are laid out as the code that they make, but nest in ways that only the braces tell. */
function indented(source: string): string {
  let text = '';
  let indent = '';
  for (const raw of source.split('\n')) {
    const line = raw.trim();
    if (line.startsWith('}')) indent = indent.slice(2);
    if (line) text += `${indent}${line}\n`;
    if (line.endsWith('{')) indent += '  ';
  }
  return text.trimEnd();
}

/** An `if` for each branch, in a chain that ends with `otherwise`. */
export function branches(
  cases: readonly (readonly [condition: string, body: string])[],
  otherwise: string,
): string {
  const chain = cases.map(([condition, body]) => `if (${condition}) {\n${body}\n}`).join(' else ');
  return chain && otherwise ? `${chain} else {\n${otherwise}\n}` : chain || otherwise;
}

/** Nothing once the host has refused, so that it is asked only once. */
export function newCode(): Code | undefined {
  return isForbidden ? undefined : new Code();
}

/** A string literal, for a property's name. */
export function literal(text: string): string {
  return JSON.stringify(text);
}
