/// <reference lib="dom" />
import { tryParse } from 'builder-for';
import { SignUp } from './sign-up.js';

const form = document.querySelector('form')!;
const output = form.querySelector('output')!;

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  const body = new FormData(form);
  const result = tryParse(SignUp, body, { blank: 'absent' });
  const violations = result.ok ? [] : result.violations;

  for (const input of form.querySelectorAll('input')) {
    const messages = violations.filter(({ path }) => path === input.name).map(({ message }) => message);
    input.ariaInvalid = String(messages.length > 0);
    form.querySelector(`#${input.id}-problem`)!.textContent = messages.join(', ');
  }
  form.querySelector<HTMLInputElement>('[aria-invalid=true]')?.focus();

  output.textContent = '';
  if (result.ok) output.textContent = await (await fetch('/sign-ups', { method: 'POST', body })).text();
});
