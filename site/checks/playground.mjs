import { deepStrictEqual, match, ok, strictEqual } from 'node:assert';
import { assertFits, onNarrowScreen } from './narrow.mjs';

/** Each example's instance, a keyword of its schema, and its fixture. */
const EXAMPLES = {
  'Order with a constructor': [
    /Date\(2024-05-01.*Item { sku: "TEA-001"/s,
    '"maximum": 99',
    /^Order {.*Item {/s,
  ],
  'Union of payments': [
    /method: Card { lastDigits: "4242" }/,
    '"transfer"',
    /^Payment {.*(Card|Transfer) {/s,
  ],
  'class-validator DTO': [
    /AddressDto { city: "London" }/,
    '"additionalProperties": false',
    /^CreateUserDto {/,
  ],
  'Sign-up': [/SignUp {\s+name: "Ada Lovelace"/, '"format": "email"', /^SignUp {.*acceptsTerms: true/s],
};

const IMPORTS = "import { Length, Min, Required } from 'builder-for';";
const tagWith = (member) => `${IMPORTS}\nclass Tag {\n  @Min(1) id = 1;\n  ${member}\n}`;

/** A source, the line of its one problem, and the message. */
const FAULTS = [
  [tagWith('label: = 1;'), 4, /Type expected/],
  [tagWith('@Length(1, 3) count = 0;'), 4, /Unable to resolve signature of property decorator/],
  [`\nimport { x } from 'left-pad';`, 2, /Cannot find module 'left-pad'\. The playground has only/],
  [`\nBuffer.from('');`, 2, /Cannot find name 'Buffer'\. The playground has only/],
  [`${tagWith('')}\n\nthrow new Error('<b>no</b>');`, 7, /Error: <b>no<\/b>/],
  // One is thrown at the class's first use, and one by its decorator.
  [tagWith('@Required() owner?: { name: string };'), 4, /ConstraintDefinitionError: Tag.owner/],
  [tagWith("@Length(9, 3) label = '';"), 4, /ConstraintDefinitionError: Tag.label: @Length has min 9/],
];

export async function checkPlayground(page, origin) {
  const settled = () => page.locator('.playground[aria-busy=false]').waitFor();
  const problems = (pane) => page.locator(`.pane-${pane} .problems li`).allTextContents();

  async function edit(label, text) {
    await page.getByRole('textbox', { name: label }).press('ControlOrMeta+a');
    await page.keyboard.insertText(text);
    await settled();
  }

  async function output(view) {
    await page.getByRole('button', { name: view, exact: true }).click();
    return page.locator('.output').innerText();
  }

  /** The numbers of the lines that have a mark beside them. */
  function markedLines(pane) {
    return page.locator(`.pane-${pane} .cm-lint-marker`).evaluateAll((marks) =>
      marks.map((mark) => {
        const numbers = mark.closest('.cm-gutters').querySelector('.cm-lineNumbers').children;
        const beside = [...numbers].findLast(({ offsetTop }) => offsetTop === mark.parentElement.offsetTop);
        return Number(beside.textContent);
      }),
    );
  }

  async function assertProblem(pane, line, message) {
    const listed = await problems(pane);
    strictEqual(listed.length, 1, `${message} in [${listed}]`);
    match(listed[0], message);
    match(listed[0], new RegExp(`^Line ${line} `));
    deepStrictEqual(await markedLines(pane), [line]);
  }

  await page.goto(origin);
  await page.getByRole('link', { name: 'Playground', exact: true }).first().click();
  await settled();
  deepStrictEqual((await page.locator('option').allTextContents()).sort(), Object.keys(EXAMPLES).sort());
  for (const [label, [instance, keyword, fixture]] of Object.entries(EXAMPLES)) {
    await page.selectOption('select', { label });
    await settled();
    deepStrictEqual(await problems('class'), []);
    ok((await output('JSON Schema')).includes(keyword), `${keyword} in the schema of ${label}`);
    match(await output('Fixture'), fixture);
    match(await output('Result'), instance);
  }

  await edit(
    'Payload',
    '{\n  "name": "<b>Ada</b>",\n  "email": "ada@example.org",\n  "acceptsTerms": true\n}',
  );
  match(await output('Result'), /name: "<b>Ada<\/b>"/);
  await edit('Payload', '{\n  "name": "Ada",\n  "age": ,\n  "email": ""\n}');
  await assertProblem('payload', 3, /Not JSON/);
  deepStrictEqual(await markedLines('class'), []);
  await edit('Payload', '{\n  "name": "Ada",\n  "email": "ada@",\n  "age": 7,\n  "acceptsTerms": true\n}');
  match(await output('Result'), /2 violations\s+email must be a well-formed email address.*age must be/s);
  deepStrictEqual(await markedLines('payload'), [3, 4]);
  await page.screenshot({ path: 'build/site-playground.png' });

  // A file without imports is a module too, so its class may have a global's name.
  await edit('Class', 'class Request {}\nfor (;;);');
  match((await problems('class')).join(), /Stopped after 3 seconds/);
  await edit('Class', `${tagWith('')}\nconsole.log('made', new Tag());`);
  strictEqual(await output('Log'), 'made Tag { id: 1 }');
  match(await output('Result'), /^Valid\s+Tag { id: 1 }/);

  for (const [source, line, message] of FAULTS) {
    await edit('Class', source);
    await assertProblem('class', line, message);
  }

  await onNarrowScreen(page, async () => {
    await page.screenshot({ path: 'build/site-playground-narrow.png', fullPage: true });
    await assertFits(page);
  });
  return 'each example works in the playground, and each kind of problem shows at its line';
}
