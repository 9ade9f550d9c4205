import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ConstraintViolationError, parse, parseJson, tryParse, type Class } from 'builder-for';
import { CustomerService } from './customer.js';
import { showRefusal } from './report.js';
import { examplesOf } from './webhooks/examples.js';
import { IssuesEvent } from './webhooks/issues-event.js';
import { PushEvent } from './webhooks/push-event.js';

function buildCustomers(): void {
  const service = new CustomerService();
  console.log('1. A service builds a customer, and is refused an invalid one\n');
  console.log(service.register(1, 'Smith', 'smith@example.com'));
  showRefusal(() => service.register(0, 'Al', 'nowhere'));
}

function parseAll(event: string, type: Class): void {
  const payloads = examplesOf(event);
  const parsed = payloads.filter((payload) => tryParse(type, payload).ok);
  console.log(`${event}: ${parsed.length} of ${payloads.length} payloads parsed into ${type.name}`);
  if (parsed.length < payloads.length) process.exitCode = 1;
}

function parseWebhooks(): void {
  console.log("\n2. The same kind of class parses GitHub's example webhooks\n");
  parseAll('issues', IssuesEvent);
  parseAll('push', PushEvent);

  console.log('\nOne of them, damaged in four places:');
  const [payload] = examplesOf('issues') as { issue: object }[];
  const damage = {
    number: '1',
    title: ' ',
    created_at: '2019-02-30',
    labels: [{ name: 'bug', color: 'red' }],
  };
  showRefusal(() => parse(IssuesEvent, { ...payload, issue: { ...payload.issue, ...damage } }));
}

/** Exits with 1 if the payload is invalid, and with 2 if the file cannot be read. */
function checkFile(file: string): void {
  try {
    // npm runs scripts in the package's folder, and says here where it was called.
    const bytes = readFileSync(resolve(process.env.INIT_CWD ?? '.', file));
    const { action, issue, repository } = parseJson(IssuesEvent, bytes);
    console.log(
      `Valid: issue ${issue.number} of ${repository.full_name}, ${JSON.stringify(issue.title)}, was ${action}.`,
    );
  } catch (error) {
    const isInvalid = error instanceof ConstraintViolationError;
    console.error(isInvalid ? error.message : `Cannot read ${file}: ${(error as Error).message}`);
    process.exitCode = isInvalid ? 1 : 2;
  }
}

const files = process.argv.slice(2);
if (files.length > 0) {
  files.forEach(checkFile);
} else {
  buildCustomers();
  parseWebhooks();
  console.log('\n3. To check an issues payload of your own: npm start -- FILE');
}
