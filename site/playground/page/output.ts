import { defineComponent, h, ref, type VNode } from 'vue';
import type { ShownViolation } from '../messages.js';
import type { Report } from './session.js';

const note = (text: string) => h('p', { class: 'note' }, text);
const text = (content: string | undefined) => (content ? h('pre', content) : undefined);

function violation({ path, message, constraint }: ShownViolation): VNode {
  return h('li', [h('code', path || '(the payload)'), ` ${message} `, h('small', constraint)]);
}

function result({ instance, violations, payloadProblems }: Report): VNode | VNode[] | undefined {
  if (payloadProblems.length > 0) return note('Mend the payload first.');
  if (instance) return [h('p', { class: 'verdict valid' }, 'Valid'), h('pre', instance)];
  if (!violations) return undefined;
  const count = violations.length === 1 ? '1 violation' : `${violations.length} violations`;
  return [h('p', { class: 'verdict' }, count), h('ul', { class: 'violations' }, violations.map(violation))];
}

const VIEWS = {
  Result: result,
  'JSON Schema': ({ schema }: Report) => text(schema),
  Fixture: ({ fixture }: Report) => text(fixture),
  Log: ({ log }: Report) => log && (text(log.join('\n')) ?? note('What console.log prints appears here.')),
};

export const Output = defineComponent(
  (props: { report: Report | undefined }) => {
    const chosen = ref<keyof typeof VIEWS>('Result');
    const button = (name: keyof typeof VIEWS) =>
      h('button', { 'aria-pressed': name === chosen.value, onClick: () => (chosen.value = name) }, name);

    function content(): VNode | VNode[] {
      if (!props.report) return note('Loading the compiler…');
      return VIEWS[chosen.value](props.report) ?? note('Mend the problems under the class first.');
    }

    return () =>
      h('section', { class: 'pane pane-output' }, [
        h('header', (Object.keys(VIEWS) as (keyof typeof VIEWS)[]).map(button)),
        h('div', { class: 'output', tabindex: 0, 'aria-live': 'polite' }, content()),
      ]);
  },
  { props: ['report'] },
);
