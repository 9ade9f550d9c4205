import {
  Integer,
  Length,
  Min,
  NotBlank,
  NotNull,
  OneOf,
  Optional,
  Pattern,
  Positive,
  Required,
  Size,
  Typed,
  Valid,
} from 'builder-for';
import { Account, Repository } from './common.js';

// prettier-ignore
const ACTIONS = [
  'assigned', 'closed', 'deleted', 'demilestoned', 'edited', 'labeled', 'locked', 'milestoned', 'opened',
  'pinned', 'reopened', 'transferred', 'typed', 'unassigned', 'unlabeled', 'unlocked', 'unpinned', 'untyped',
] as const;

export class Label {
  @Required() @Length(1, 50) readonly name: string;
  @Optional() @Pattern(/[\da-fA-F]{6}/) readonly color?: string;

  constructor(name: string) {
    this.name = name;
  }
}

export class Issue {
  @Required() @Integer() @Positive() readonly number: number;
  @Required() @NotBlank() @Length({ max: 256 }) readonly title: string;
  @Required() @Valid(() => Account) readonly user: Account;
  @Required() @Typed(Date) readonly created_at: Date;
  @Optional() @OneOf(['open', 'closed']) readonly state?: 'open' | 'closed';
  @Length({ max: 262_144 }) readonly body?: string | null;
  @NotNull() @Integer() @Min(0) readonly comments: number = 0;
  @NotNull() @Size({ max: 100 }) @Valid(() => [Label]) readonly labels: Label[] = [];
  @NotNull() @Size({ max: 10 }) @Valid(() => [Account]) readonly assignees: Account[] = [];

  constructor(number: number, title: string, user: Account, created_at: Date) {
    this.number = number;
    this.title = title;
    this.user = user;
    this.created_at = created_at;
  }
}

export class IssuesEvent {
  @Required() @OneOf(ACTIONS) readonly action: (typeof ACTIONS)[number];
  @Required() @Valid(() => Issue) readonly issue: Issue;
  @Required() @Valid(() => Repository) readonly repository: Repository;
  @Required() @Valid(() => Account) readonly sender: Account;

  constructor(action: (typeof ACTIONS)[number], issue: Issue, repository: Repository, sender: Account) {
    this.action = action;
    this.issue = issue;
    this.repository = repository;
    this.sender = sender;
  }
}
