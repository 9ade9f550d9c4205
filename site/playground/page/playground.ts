import { javascript } from '@codemirror/lang-javascript';
import { json } from '@codemirror/lang-json';
import { defineComponent, h, ref } from 'vue';
import { Editor } from './editor.js';
import { EXAMPLES } from './examples.js';
import { Output } from './output.js';
import { useReport } from './session.js';

const TYPESCRIPT = javascript({ typescript: true });
const JSON_LANGUAGE = json();

export default defineComponent(() => {
  const chosen = ref(0);
  const source = ref(EXAMPLES[0].source);
  const payload = ref(EXAMPLES[0].payload);
  const { report, isBusy } = useReport(source, payload);

  function choose({ target }: Event): void {
    chosen.value = (target as HTMLSelectElement).selectedIndex;
    source.value = EXAMPLES[chosen.value].source;
    payload.value = EXAMPLES[chosen.value].payload;
  }

  const options = () => EXAMPLES.map(({ title }) => h('option', title));

  return () =>
    h('main', { class: 'playground', 'aria-busy': isBusy.value }, [
      h('header', [
        h('h1', 'Playground'),
        h('label', ['Example ', h('select', { onChange: choose }, options())]),
      ]),
      // The keys give each example new editors, so that undo does not lead into another.
      h(Editor, {
        key: `class ${chosen.value}`,
        label: 'Class',
        hint: 'The default export, or else the last class',
        language: TYPESCRIPT,
        text: source.value,
        problems: report.value?.problems,
        onEdit: (text) => (source.value = text),
      }),
      h(Editor, {
        key: `payload ${chosen.value}`,
        label: 'Payload',
        hint: 'JSON, which never leaves your browser',
        language: JSON_LANGUAGE,
        text: payload.value,
        problems: report.value?.payloadProblems,
        warnings: report.value?.violationMarks,
        onEdit: (text) => (payload.value = text),
      }),
      h(Output, { report: report.value }),
    ]);
});
