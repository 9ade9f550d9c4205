/// <reference lib="dom" />
import { AssertTrue, Email, Integer, Length, Range, Required, tryParse } from 'builder-for';

class SignUp {
  @Required() @Length(2, 40) name!: string;
  @Required() @Email() email!: string;
  @Integer() @Range({ min: 18, max: 120 }) age?: number;
  // A box that is not ticked sends nothing, so the default is what gets checked.
  @AssertTrue({ message: 'must be accepted' }) terms: boolean = false;
}

const form = document.querySelector('form')!;

form.addEventListener('submit', (event) => {
  event.preventDefault();
  // Without this option it works too, but the browser reports the one attempt to generate code.
  const result = tryParse(SignUp, new FormData(form), { codeGeneration: false });
  const violations = result.ok ? [] : result.violations;

  for (const input of form.querySelectorAll('input')) {
    const messages = violations.filter(({ path }) => path === input.name).map(({ message }) => message);
    input.ariaInvalid = String(messages.length > 0);
    form.querySelector(`#${input.name}-problem`)!.textContent = messages.join(', ');
  }
  form.querySelector<HTMLInputElement>('[aria-invalid=true]')?.focus();
  form.querySelector('output')!.textContent = result.ok ? `Welcome, ${result.value.name}.` : '';
});
