/** The rule: finds the classes, and reports what the checks find. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { checkProperty } from './check-property.js';
import { type Member, viewOf } from './classes.js';
import { type Edit, importEdits, type Written, written } from './edits.js';
import { type Change, type Finding, type MessageId, MESSAGES } from './finding.js';
import { withSafeFix } from './safety.js';

type Context = TSESLint.RuleContext<MessageId, []>;

interface Report {
  /** An inherited property is reported at the class that makes it wrong. */
  readonly at: ts.Node;
  readonly name: string;
  readonly findings: readonly Finding[];
  /** Nothing if it is in another file. */
  readonly member: Member | undefined;
}

/**
 * Fixes that add imports overlap, so each of ESLint's ten passes may bring just one. Where more than
 * this many are lacking, the first fix brings them all.
 */
const IMPORTS_ONE_BY_ONE = 6;

export const matchTypes: TSESLint.RuleModule<MessageId> = {
  meta: {
    type: 'problem',
    docs: { description: "Make a class's decorators say what its types do" },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: MESSAGES,
  },
  defaultOptions: [],
  create(context) {
    const { program, esTreeNodeToTSNodeMap: nodes } = context.sourceCode.parserServices ?? {};
    if (!program || !nodes) {
      throw new Error(
        "builder-for/match-types needs types. Use typescript-eslint's parser, with parserOptions: { projectService: true }.",
      );
    }
    const reports: Report[] = [];
    return {
      'ClassDeclaration, ClassExpression'(node: TSESTree.ClassDeclaration | TSESTree.ClassExpression) {
        reports.push(...reportsOn(program, nodes.get(node)));
      },
      'Program:exit': (node) => send(context, program, nodes.get(node), reports),
    };
  },
};

function reportsOn(program: ts.Program, owner: ts.ClassLikeDeclaration): Report[] {
  const view = viewOf(program.getTypeChecker(), owner);
  const { parent } = view;
  return (view.usesOurs ? view.properties : []).flatMap((property) => {
    const { name, node } = property;
    const isOwn = property.owner === owner;
    const reported = !isOwn && parent?.usesOurs ? checkProperty(program, parent, property) : [];
    const findings = checkProperty(program, view, property)
      .filter(({ messageId }) => !reported.some((each) => each.messageId === messageId))
      .map((finding) => withSafeFix(program, property, finding));
    const at = isOwn ? node.name : (owner.name ?? owner.heritageClauses?.[0] ?? owner);
    const member = node.getSourceFile() === owner.getSourceFile() ? node : undefined;
    return findings.length > 0 ? [{ at, name, findings, member }] : [];
  });
}

/** One fix for all of a property's findings, since they would overlap. */
function fixOf(program: ts.Program, { member, findings }: Report): Written | undefined {
  const fixes = findings.flatMap(({ fix }) => (member && fix && written(program, member, fix) ? fix : []));
  const write: Change['write'] = (names) => fixes.flatMap((fix) => fix.write(names) ?? []);
  return member && written(program, member, { write });
}

function send(context: Context, program: ts.Program, file: ts.SourceFile, reports: readonly Report[]): void {
  const fixes = reports.map((report) => fixOf(program, report));
  const lacking = [...new Set(fixes.flatMap((fix) => fix?.imports ?? []))];
  const edits = ({ edit, imports }: Written, all = imports): Edit[] => [
    ...importEdits(file, imports.length > 0 ? all : []),
    edit,
  ];
  const place = (index: number): TSESTree.Position => context.sourceCode.getLocFromIndex(index);

  reports.forEach(({ at, name, findings, member }, index) => {
    const fix = fixes[index];
    for (const { messageId, data, suggestions = [], fix: own } of findings) {
      context.report({
        loc: { start: place(at.getStart()), end: place(at.end) },
        messageId,
        data: { name, ...data },
        fix:
          fix && own ? () => edits(fix, lacking.length > IMPORTS_ONE_BY_ONE ? lacking : fix.imports) : null,
        suggest: suggestions.flatMap((change) => {
          const result = member && written(program, member, change);
          if (!result) return [];
          const texts = { decorators: result.decorators, replaced: `@${change.replaces?.name}` };
          return [{ messageId: change.messageId, data: texts, fix: () => edits(result) }];
        }),
      });
    }
  });
}
