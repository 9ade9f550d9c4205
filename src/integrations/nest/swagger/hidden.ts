import { type Metadata, metadataByClass, ownMetadata } from '../../../stores/validator-store.js';
import { type Class, lineageOf } from '../../../support/class.js';
import { isHiddenFromApi } from './api-metadata.js';

/** `PartialType` and its kin copy a property's rules, but not its `@ApiHideProperty`. So the rules lead back to that. */
export function isHidden(type: Class, name: string): boolean {
  if (isHiddenFromApi(type, name)) return true;
  const rulesOf = (owner: Class): Metadata[] =>
    ownMetadata(owner).filter((each) => each.propertyName === name);
  const own = lineageOf(type).flatMap(rulesOf);
  return [...metadataByClass().keys()].some(
    (other) =>
      rulesOf(other).some((rule) => own.some((each) => isCopy(each, rule))) && isHiddenFromApi(other, name),
  );
}

/** Two uses of a decorator differ in some list or function, even if they say the same. */
function isCopy(copy: Metadata, original: Metadata): boolean {
  return Object.entries(original).every(
    ([key, value]) => key === 'target' || Reflect.get(copy, key) === value,
  );
}
