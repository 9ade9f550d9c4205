import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { attempt } from '../support/attempt.js';
import type { Class } from '../support/class.js';
import { Default } from '../rules/groups.js';

/** Whether class-transformer and class-validator take a payload, as they are set up in NestJS's own pipe. Nothing if they throw. */
export function passesStock(type: Class, payload: unknown, groups: readonly string[]): boolean | undefined {
  const named = groups.filter((name) => name !== Default);
  // With groups, class-validator skips the rules that have none.
  const selections = [
    ...(groups.includes(Default) ? [{ strictGroups: true }] : []),
    ...(named.length > 0 ? [{ groups: named }] : []),
  ];
  const passes = (selection: object): boolean => {
    const instance = plainToInstance(type as new () => object, structuredClone(payload));
    return validateSync(instance, { ...selection, forbidUnknownValues: false }).length === 0;
  };
  return attempt(() => selections.every(passes));
}
