/** The one place that turns source text into a function. */

let isForbidden = false;

/**
 * Collects the constants that a generated function needs. Names, messages and attributes reach
 * it only through `ref` and `literal`, so none of them can become code.
 */
export class Code {
  readonly #constants: unknown[] = [];
  readonly #links: string[] = [];

  /** An expression for a value. */
  readonly ref = (constant: unknown): string => {
    if (typeof constant === 'number') return `(${Object.is(constant, -0) ? '-0' : constant})`;
    if (typeof constant === 'string') return literal(constant);
    const known = this.#constants.indexOf(constant);
    return `$${known < 0 ? this.#constants.push(constant) - 1 : known}`;
  };

  /** A variable for another generated function, found when first called, since classes form cycles. */
  link(find: (...args: never[]) => unknown): string {
    const name = `link${this.#links.length}`;
    this.#links.push(`let ${name}=(...args)=>(${name}=${this.ref(find)}(...args))(...args);`);
    return name;
  }

  /** Nothing where the host forbids code generation, as a Content Security Policy does. */
  compile(source: string): unknown {
    const constants = this.#constants;
    const names = constants.map((_, index) => `const $${index}=constants[${index}];`).join('');
    try {
      // In parentheses, the function is parsed once and not twice.
      const body = `'use strict';${names}${this.#links.join('')}return(${source})`;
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

/** Nothing once the host has refused, so that it is asked only once. */
export function newCode(): Code | undefined {
  return isForbidden ? undefined : new Code();
}

/** A string literal, for a property's name. */
export function literal(text: string): string {
  return JSON.stringify(text);
}
