export type Segment = string | number;

const LONGEST_KEY = 100;

/** Keeps a client's huge key or value from making a huge error. */
export function clip(text: string, length: number): string {
  // Never ends on half a surrogate pair.
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** A place in a graph. Going deeper costs one small object; text is made only for violations. */
export class Path {
  declare readonly parent: Path | undefined;
  declare readonly key: Segment;
  /** The key is an index or a collection's key, not a property's name. */
  declare readonly isElement: boolean;
  declare readonly depth: number;
  declare private spelled: string | undefined;

  constructor(parent: Path | undefined, key: Segment, isElement = false) {
    this.parent = parent;
    this.key = key;
    this.isElement = isElement;
    this.depth = parent ? parent.depth + 1 : 0;
    this.spelled = parent ? undefined : '';
  }

  get segment(): Segment {
    return typeof this.key === 'string' ? clip(this.key, LONGEST_KEY) : this.key;
  }

  /** The steps that lead here from the given depth. */
  steps(from = 0): Path[] {
    return ascend(this, (path) => path.depth > from);
  }

  get segments(): Segment[] {
    const segments = new Array<Segment>(this.depth);
    for (let path = this as Path; path.parent; path = path.parent) segments[path.depth - 1] = path.segment;
    return segments;
  }

  /** Such as `items[1].quantity`. Paths share their beginnings, so deep ones stay cheap. */
  get text(): string {
    const isNextToSpelled = this.parent?.spelled !== undefined;
    for (const path of isNextToSpelled ? [this] : ascend(this, ({ spelled }) => spelled === undefined)) {
      const before = path.parent?.spelled ?? '';
      path.spelled = path.isElement
        ? `${before}[${path.segment}]`
        : `${before}${before && '.'}${path.segment}`;
    }
    return this.spelled ?? '';
  }
}

export const ROOT = new Path(undefined, '');

export function pathOf(parent: Path, key: Segment | undefined): Path {
  return key === undefined ? parent : new Path(parent, key, typeof key === 'number');
}

/** The path of an element. A Map's key that is neither text nor number gives way to its index. */
export function elementPath(parent: Path, key: unknown, index: number): Path {
  return new Path(parent, typeof key === 'string' || typeof key === 'number' ? key : index, true);
}

function ascend(start: Path, isWanted: (path: Path) => boolean): Path[] {
  const paths: Path[] = [];
  for (let path: Path | undefined = start; path && isWanted(path); path = path.parent) paths.push(path);
  return paths.reverse();
}
