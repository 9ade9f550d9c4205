/** Decorators that make a class's rules say what its types do. */
import { withBuilders } from '../src/builder/make/literals.js';
import { editSettings, type StrictMarkers } from '../src/model/class-settings.js';
import { serializationOf } from '../src/model/serialization.js';
import { IMPLICATIONS } from '../src/model/strict-types.js';
import { looksAtPayload } from '../src/model/type-function.js';
import { type Declaration, WHOLE_OBJECT } from '../src/rules/declaration.js';
import { declarationsOf, hasDeclarations } from '../src/stores/class-declarations.js';
import { declare } from '../src/stores/stock-adapter.js';
import { registerStockPresence } from '../src/stores/stock-nesting.js';
import { transformerDeclarationsOf, transformerPropertiesOf } from '../src/stores/transformer-store.js';
import { attempt } from '../src/support/attempt.js';
import type { Class } from '../src/support/class.js';
import type { ClassConstraint, PresenceConstraint } from './constraint-type.js';
import { classDecorator, decorator } from './decorate.js';

/**
 * Every declared property is mandatory, unless it is `@Optional`, `@Nullable` or `@ReadOnly`. Rules
 * without groups always run, `build` validates what the instance holds, and `toPlain` writes only
 * what is declared. Subclasses inherit this.
 *
 * @example
 * ```ts
 * @StrictTypes()
 * class Member {
 *   @Length(3, 80) name!: string;
 *   @Optional() @Email() mail?: string;
 * }
 * ```
 */
export function StrictTypes(): ClassConstraint {
  return classDecorator((type) => {
    editSettings(type).strictMarkers = markersOf;
    // Each property says so too, since `PickType` and its kin copy only what is declared on properties.
    for (const [name, marker] of markersOf(type, [...declarationsOf(type).keys()]))
      declare(type, name, [marker]);
  });
}

const markersOf: StrictMarkers = (type, names) => {
  const all = [...names, ...transformerPropertiesOf(type)].filter((name) => name !== WHOLE_OBJECT);
  const declared = declarationsOf(type);
  const markerOf = (name: string): Declaration => {
    const { excluded, groups = [], transforms } = serializationOf(type, name, 'toClassOnly');
    const isTyped = transforms.length > 0 || declared.get(name)?.some((each) => each.type);
    const child = isTyped ? undefined : classNamedFor(type, name);
    return {
      within: [],
      hasStrictType: true,
      implications: { ...IMPLICATIONS, withBuilders },
      isExcluded: excluded || groups.length > 0,
      type: child && (() => child),
    };
  };
  return new Map(all.map((name) => [name, markerOf(name)]));
};

/** What class-transformer's `@Type` says, if that is one class with rules. Builders do not read it otherwise. */
function classNamedFor(type: Class, name: string): Class | undefined {
  const { typeFunction, options } = { ...transformerDeclarationsOf(type, name).type };
  const isFixed = typeFunction && !options?.discriminator && !looksAtPayload(typeFunction);
  const named = isFixed ? attempt(() => typeFunction()) : undefined;
  return typeof named === 'function' && hasDeclarations(named) ? named : undefined;
}

/**
 * The value may be absent. It may be `null` only if it is `@Nullable` too.
 *
 * @example
 * ```ts
 * class Member {
 *   @Optional() @NotBlank() nickname?: string;
 * }
 * ```
 */
export function Optional(): PresenceConstraint<undefined> {
  return allowing('undefined');
}

/**
 * The value may be `null`. It may be absent only if it is `@Optional` too.
 *
 * @example
 * ```ts
 * class Member {
 *   @Nullable() @Past() born!: Date | null;
 * }
 * ```
 */
export function Nullable(): PresenceConstraint<null> {
  return allowing('null');
}

function allowing<Missing>(allows: Declaration['allows']): PresenceConstraint<Missing> {
  return decorator([{ within: [], allows, implications: IMPLICATIONS, register: registerStockPresence }]);
}
