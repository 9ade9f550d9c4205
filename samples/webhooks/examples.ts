import { readFileSync } from 'node:fs';

/** The payloads that GitHub's `@octokit/webhooks-examples` has for one event. */
export function examplesOf(event: string): object[] {
  const text = readFileSync(require.resolve('@octokit/webhooks-examples'), 'utf8');
  const all = JSON.parse(text) as { name: string; examples: object[] }[];
  return all.filter(({ name }) => name === event).flatMap(({ examples }) => examples);
}
