import {
  Integer,
  NotBlank,
  NotNull,
  OneOf,
  Optional,
  Pattern,
  Positive,
  Required,
  Typed,
  Url,
  Valid,
} from 'builder-for';

export class Account {
  @Required() @Integer() @Positive() readonly id: number;
  @Required() @NotBlank() readonly login: string;
  @Optional() @OneOf(['User', 'Organization', 'Bot']) readonly type?: string;
  @Optional() @Url() readonly html_url?: string;

  constructor(id: number, login: string) {
    this.id = id;
    this.login = login;
  }
}

export class Repository {
  @Required() @Integer() @Positive() readonly id: number;
  @Required() @Pattern(/[\w.-]+\/[\w.-]+/) readonly full_name: string;
  @Required() @Valid(() => Account) readonly owner: Account;
  @NotNull() @Typed(Boolean) readonly private: boolean = false;
  @Typed(String) readonly description?: string | null;
  /** Derived, so it exists only because the real constructor runs. */
  readonly name: string;

  constructor(id: number, full_name: string, owner: Account) {
    this.id = id;
    this.full_name = full_name;
    this.owner = owner;
    this.name = full_name.slice(full_name.indexOf('/') + 1);
  }
}
