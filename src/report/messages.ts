import type { MessageKey } from '../rules/messages/en.js';
import { defaultMessageOf, render } from '../rules/message.js';
import { failure, type Message, type Rule, type Site } from '../rules/rule.js';
import type { MessageSite } from './violation.js';

/**
 * Messages by key. A key is a constraint's name (yours and class-validator's too), or a variant
 * such as `Length.min`.
 */
export type Catalogue = Readonly<Partial<Record<MessageKey, Message>> & Record<string, Message>>;

/** By locale; an earlier catalogue beats a later one. */
const catalogues = new Map<string, Catalogue[]>();
/** They speak only for built-in rules, and not for a user's rule that has the name of one. */
const shipped = new WeakSet<Catalogue>();

/**
 * Adds or overrides messages for a locale. What it leaves out stays as it was.
 *
 * @example
 * ```ts
 * addMessages('en', { Required: 'is mandatory', Min: 'must be {value} or more' });
 * ```
 */
export function addMessages(locale: string, messages: Catalogue): void {
  cataloguesFor(locale).unshift({ ...messages });
}

/** A shipped language goes beneath users' messages, whichever is loaded first. */
export function addLanguage(locale: string, messages: Readonly<Record<MessageKey, string>>): void {
  shipped.add(messages);
  cataloguesFor(locale).push(messages);
}

function cataloguesFor(locale: string): Catalogue[] {
  const list = catalogues.get(locale.toLowerCase()) ?? [];
  catalogues.set(locale.toLowerCase(), list);
  return list;
}

/** `de-CH`, then `de`. */
function fallbacksOf(locale: string): string[] {
  const parts = locale.toLowerCase().split(/[-_]/, 4);
  return parts.map((_, index) => parts.slice(0, parts.length - index).join('-'));
}

export function hasMessagesFor(locale: string): boolean {
  return fallbacksOf(locale).some((tag) => tag === 'en' || catalogues.has(tag));
}

/** Whether there are any messages besides the English ones. */
export function hasCatalogues(): boolean {
  return catalogues.size > 0;
}

/** A violation's whole message, which says so if it is about a key. */
export function messageAt(rule: Rule, value: unknown, site: MessageSite, locale: string): string {
  const message = messageFor(rule, value, site, locale);
  return site.isKey ? messageFor(failure('Key', { message }), value, site, locale) : message;
}

export function messageFor(rule: Rule, value: unknown, site: Site, locale: string): string {
  const { stock, attributes } = rule;
  const chosen = rule.message ?? (stock?.hasOwnMessage ? undefined : lookUp(rule, locale));
  if (stock && chosen === undefined) return stock.describe(value, site);
  const message = chosen ?? defaultMessageOf(rule);
  const last = rendered.get(rule);
  if (last?.message === message) return last.text;
  const text = render(message, { value, attributes, property: site.property, locale });
  if (typeof message === 'string' && rule.isPure) rendered.set(rule, { message, text });
  return text;
}

/** A built-in rule's attributes never change, so neither does its text. */
const rendered = new WeakMap<Rule, { message: string; text: string }>();

function lookUp({ name, messageKey }: Rule, locale: string): Message | undefined {
  if (catalogues.size === 0) return undefined;
  for (const tag of [...fallbacksOf(locale), 'en']) {
    for (const catalogue of catalogues.get(tag) ?? []) {
      const keys = shipped.has(catalogue) ? [messageKey] : [messageKey, name];
      const key = keys.find((each) => each !== undefined && Object.hasOwn(catalogue, each));
      if (key !== undefined) return catalogue[key];
    }
  }
  return undefined;
}
