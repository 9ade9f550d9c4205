import { HighlightStyle, syntaxHighlighting, type LanguageSupport } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { tags } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';
import { defineComponent, h, onMounted, onUnmounted, ref, shallowRef, watch } from 'vue';
import type { Problem } from '../messages.js';

/** The site's own colours, which follow its dark mode. */
const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--vp-c-purple-1)' },
  { tag: [tags.string, tags.regexp], color: 'var(--vp-c-green-1)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--vp-c-yellow-1)' },
  {
    tag: [tags.meta, tags.typeName, tags.className, tags.function(tags.variableName)],
    color: 'var(--vp-c-brand-1)',
  },
  { tag: tags.comment, color: 'var(--vp-c-text-2)', fontStyle: 'italic' },
]);

interface Props {
  label: string;
  hint: string;
  language: LanguageSupport;
  text: string;
  /** Marked, and listed under the editor. */
  problems: Problem[] | undefined;
  /** Only marked. */
  warnings?: Problem[] | undefined;
  onEdit: (text: string) => void;
}

function marks(problems: Problem[] = [], severity: Diagnostic['severity']): Diagnostic[] {
  return problems.flatMap(({ message, span }) => (span ? [{ ...span, message, severity }] : []));
}

export const Editor = defineComponent(
  (props: Props) => {
    const parent = ref<HTMLElement>();
    const listed = shallowRef<(Problem & { line: number | undefined })[]>([]);
    let view: EditorView;

    onMounted(() => {
      const extensions = [
        basicSetup,
        props.language,
        syntaxHighlighting(COLOURS),
        lintGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': props.label }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && props.onEdit(`${state.doc}`)),
      ];
      view = new EditorView({ parent: parent.value!, doc: props.text, extensions });
    });
    onUnmounted(() => view.destroy());

    watch([() => props.problems, () => props.warnings], ([problems = [], warnings]) => {
      view.dispatch(setDiagnostics(view.state, [...marks(problems, 'error'), ...marks(warnings, 'warning')]));
      listed.value = problems.map((it) => ({
        ...it,
        line: it.span && view.state.doc.lineAt(it.span.from).number,
      }));
    });

    function goTo(line: number): void {
      const { doc } = view.state;
      view.dispatch({
        selection: { anchor: doc.line(Math.min(line, doc.lines)).from },
        scrollIntoView: true,
      });
      view.focus();
    }

    const item = ({ line, message }: (typeof listed.value)[number]) =>
      h('li', [line && h('button', { onClick: () => goTo(line) }, `Line ${line}`), ' ', message]);

    return () =>
      h('section', { class: ['pane', `pane-${props.label.toLowerCase()}`] }, [
        h('header', [h('h2', props.label), h('span', props.hint)]),
        h('div', { ref: parent, class: 'editor' }),
        h('ul', { class: 'problems', 'aria-live': 'polite' }, listed.value.map(item)),
      ]);
  },
  { props: ['label', 'hint', 'language', 'text', 'problems', 'warnings', 'onEdit'] },
);
