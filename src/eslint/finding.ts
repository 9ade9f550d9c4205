/** What the checks are given, and what they find. */
import type ts from 'typescript';
import type { Property } from './classes.js';
import type { Mark } from './marks.js';
import type { Names } from './names.js';

export const MESSAGES = {
  acceptsMissing: "parse lets '{{name}}' be {{missing}}, but its type has no room for that.",
  refusesMissing: "The type of '{{name}}' lets it be {{missing}}, but parse refuses that.",
  overwritten:
    "null passes @{{rule}} and replaces the default of '{{name}}'. To keep clients out, use @ReadOnly or @Exclude instead.",
  unlisted: "parse takes any value for '{{name}}', but its type has only {{choices}}. List them with @OneOf.",
  unlistedFlags:
    "parse takes any value for '{{name}}'. If it is one of {{choices}}, use @OneOf. If these are flags, use @Range.",
  otherChoices: "parse takes {{choices}} for '{{name}}', but its type has no room for that.",
  unstated: "The decorators of '{{name}}' do not state its type, {{type}}. Use @Typed or @Valid.",
  otherType: "'{{name}}' has the type {{type}}, but its decorators state {{stated}}.",
  lacksMembers:
    "'{{name}}' may be {{members}}, which parse never makes. List each class in unionOf or subTypes.",
  otherTag: "The tag '{{tag}}' of '{{name}}' chooses {{member}}, whose '{{property}}' has the type {{type}}.",
  notEach: "@{{rule}} judges '{{name}}' as a whole, and so refuses it. Give it { each: true }.",
  eachOnRecord:
    "@{{rule}} judges the record '{{name}}' as a whole, even with { each: true }, and so refuses it. Use @Each.",
  strayEach: "'{{name}}' has the type {{type}}, which is no list. Take { each: true } from @{{rule}}.",
  refusesAll:
    "@{{rule}} refuses every value of {{type}}, the type of '{{name}}'. Change the rule or the type.",
  inferred:
    "The type of '{{name}}' is inferred as {{choices}} alone, but parse takes other values. Annotate it.",
  dropped:
    "parse drops '{{name}}', which has no rule. Give it one, or mark it @ReadOnly if clients may see it, or @Exclude if not.",
  add: 'Add {{decorators}}.',
  addDespiteCycle: 'Add {{decorators}}. The files import each other, which may then fail at run time.',
  addDespiteLoss: 'Add {{decorators}}. Check the nested classes first: parse drops what has no rule there.',
  replace: 'Replace {{replaced}} with {{decorators}}.',
  open: 'Let clients set it: add {{decorators}}.',
  close: 'Keep clients from setting it, and let toPlain write it: add {{decorators}}.',
  hide: 'Keep clients from setting it, and toPlain from writing it: add {{decorators}}.',
};

export type MessageId = keyof typeof MESSAGES;

export interface Subject extends Property {
  readonly checker: ts.TypeChecker;
  readonly options: ts.CompilerOptions;
  readonly isStrict: boolean | undefined;
  readonly marks: readonly Mark[];
}

export interface Change {
  /** Decorators without their `@`, or nothing if one needs a name that is not at hand. */
  readonly write: (names: Names) => readonly string[] | undefined;
  readonly replaces?: Mark | undefined;
}

export interface Finding {
  readonly messageId: MessageId;
  readonly data?: Readonly<Record<string, string>>;
  readonly fix?: Change | undefined;
  /** Changes that overrule what was written, let clients set more, or may not be safe. */
  readonly suggestions?: readonly (Change & { readonly messageId: MessageId })[];
}
