import {
  compose,
  Each,
  NotBlank,
  NotNull,
  Optional,
  Pattern,
  Required,
  Typed,
  Url,
  Valid,
} from 'builder-for';
import { Account, Repository } from './common.js';

const Sha = compose('Sha', [Pattern(/[\da-f]{40}/)], { message: 'must be a commit hash' });

export class Author {
  @Required() @NotBlank() readonly name: string;
  // Git takes any text for an address, so this is no @Email.
  @Typed(String) readonly email?: string | null;

  constructor(name: string) {
    this.name = name;
  }
}

export class Commit {
  @Required() @Sha() readonly id: string;
  @Required() @Valid(() => Author) readonly author: Author;
  @Required() @Typed(Date) readonly timestamp: Date;
  @NotNull() @Typed(String) readonly message: string = '';
  @NotNull() @Each(NotBlank()) readonly added: string[] = [];
  @NotNull() @Each(NotBlank()) readonly modified: string[] = [];
  @NotNull() @Each(NotBlank()) readonly removed: string[] = [];

  constructor(id: string, author: Author, timestamp: Date) {
    this.id = id;
    this.author = author;
    this.timestamp = timestamp;
  }
}

export class PushEvent {
  @Required() @Pattern(/refs\/.+/) readonly ref: string;
  @Required() @Valid(() => Repository) readonly repository: Repository;
  @Sha() readonly before?: string;
  @Sha() readonly after?: string;
  @Optional() @Url() readonly compare?: string;
  @NotNull() @Valid(() => [Commit]) readonly commits: Commit[] = [];
  @Optional() @Valid(() => Account) readonly sender?: Account;

  constructor(ref: string, repository: Repository) {
    this.ref = ref;
    this.repository = repository;
  }
}
