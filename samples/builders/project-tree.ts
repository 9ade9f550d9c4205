// Builders nested several levels deep, and a value that is worked out at each build.
import { builderFor, lazy, NotNull, Pattern, Positive, Required, Valid, type Builder } from 'builder-for';
import { showRefusal } from '../report.js';

class Folder {
  @Required() @Pattern(/[\w.-]+/) readonly name: string;
  @NotNull() @Valid(() => [Folder], { inverse: 'parent' }) readonly children: Folder[] = [];
  readonly parent?: Folder;

  constructor(name: string) {
    this.name = name;
  }

  get path(): string {
    return `${this.parent?.path ?? ''}/${this.name}`;
  }

  leaves(): Folder[] {
    return this.children.length === 0 ? [this] : this.children.flatMap((child) => child.leaves());
  }
}

class Project {
  @Required() @Positive() readonly version: number;
  @Required() @Valid(() => Folder) readonly root: Folder;

  constructor(version: number, root: Folder) {
    this.version = version;
    this.root = root;
  }
}

function folder(name: string, ...children: Builder<Folder>[]): Builder<Folder> {
  return builderFor(Folder, name).children(children);
}

let releases = 0;
const api = folder('api', folder('v1'));
const project = builderFor(
  Project,
  lazy(() => ++releases),
  folder('app', folder('src', api), folder('docs')),
);

function release(): void {
  const { version, root } = project.build();
  console.log(
    `version ${version}: ${root
      .leaves()
      .map(({ path }) => path)
      .join(' ')}`,
  );
}

release();
api.add('children', folder('v2'));
release();
api.add('children', folder('v 3'));
showRefusal(release);
