/** What the page and its two workers tell each other. */

/** Offsets in an editor's text. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Problem {
  readonly message: string;
  readonly span?: Span | undefined;
}

export interface Program {
  readonly source: string;
  readonly code: string;
  readonly sourceMap: string;
  /** Where each `Class` and `Class.member` is declared. */
  readonly places: ReadonlyMap<string, Span>;
}

export type Compilation = { readonly program: Program } | { readonly problems: Problem[] };

export interface Job {
  readonly program: Program;
  /** Nothing while the payload is not JSON. */
  readonly payload: { readonly value: unknown } | undefined;
}

export interface ShownViolation {
  readonly path: string;
  readonly segments: (string | number)[];
  readonly constraint: string;
  readonly message: string;
}

/** A part is missing where a problem stood in its way. */
export interface Outcome {
  instance?: string | undefined;
  violations?: ShownViolation[] | undefined;
  schema?: string | undefined;
  fixture?: string | undefined;
  log?: string[];
  problems: Problem[];
}
