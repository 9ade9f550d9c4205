import { english, type MessageKey } from './messages/en.js';
import type { Message, MessageDetails, Rule } from './rule.js';

/** A value as it reads in a message. */
export function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map((each) => textOf(each ?? '')).join(', ');
  return String(value);
}

/** One pass, so that what is put in is never read as a placeholder. */
export function render(message: Message, details: MessageDetails): string {
  if (typeof message === 'function') return message(details);
  if (!/[{}]/.test(message)) return message;
  const { attributes } = details;
  return message.replace(/\\([{}])|\{(\w+)\}/g, (whole, escaped?: string, name = '') => {
    return (
      escaped ?? (Object.hasOwn(attributes, name as string) ? textOf(attributes[name as string]) : whole)
    );
  });
}

/** The message of a rule that no catalogue overrides. */
export function defaultMessageOf({ defaultMessage, messageKey: key = 'Invalid' }: Rule): Message {
  return defaultMessage ?? english[Object.hasOwn(english, key) ? (key as MessageKey) : 'Invalid'];
}
