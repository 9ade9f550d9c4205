// The ways in which a constructor takes its arguments. The functions get the parameters, each as
// `{ name, declared, given }`: its name, how a parameter list declares it, and the expression for its value.
//
//   parameters   the constructor's parameter list
//   passes       the arguments for `new`
//   forwards     what a subclass hands to `super`, if not the parameters
//   source       what `$name` is read from, unless it is a variable
//   storesAll    a statement that stores all the arguments at once
//   keeps        where they are then, if properties are accessors over that
//   own          properties that come with the signature
//   isNested     properties and arguments do not match one to one, so any call may ask for a factory
import { getter, text } from './properties.js';

const listed = (part) => (all) => all.map(part).join(', ');
const declarations = listed(({ declared }) => declared);
const inOrder = listed(({ given }) => given);
const entries = listed(({ name, given }) => `${name}: ${given}`);
const byName = (all) => `defined({ ${entries(all)} })`;

const oneObject = (source) => ({ parameters: () => source, passes: byName, forwards: [source], source });

const props = { ...oneObject('props'), keeps: 'this.props', storesAll: () => 'this.props = props;' };

const entity = {
  ...props,
  isNested: true,
  storesAll: () => "this._id = id ?? nextId('id'); this.props = { ...props };",
  own: { id: text({ isOptional: true, declared: getter('id', 'this._id') }) },
};

export const SIGNATURES = {
  parameters: { isPlain: true, parameters: declarations, passes: inOrder },
  'parameter properties': { isPlain: true, declaresFields: true, parameters: declarations, passes: inOrder },
  'a destructured object': {
    isPlain: true,
    parameters: (all) => `{ ${declarations(all)} }`,
    passes: byName,
    forwards: ['values'],
  },
  'an object, key by key': oneObject('values'),
  'Object.assign': { ...oneObject('values'), isPlain: true, storesAll: () => 'Object.assign(this, values);' },
  'a spread over defaults': {
    ...oneObject('values'),
    needs: "const DEFAULTS = { origin: 'default' };",
    constants: ['DEFAULTS'],
    storesAll: () => 'Object.assign(this, { ...DEFAULTS, ...values });',
  },
  pick: {
    ...oneObject('values'),
    needs:
      'function pick(from, keys) { return Object.fromEntries(Object.entries(from).filter(([key]) => keys.includes(key))); }',
    storesAll: (all) => `Object.assign(this, pick(values, [${all.map(({ name }) => `'${name}'`)}]));`,
  },
  'a loop over keys': {
    ...oneObject('values'),
    storesAll: () => 'for (const key of Object.keys(values)) this[key] = values[key];',
  },
  'props behind getters': props,
  'props behind getters and setters': { ...props, hasSetters: true },
  '(props, id?)': {
    ...entity,
    parameters: () => 'props, id?',
    passes: (all) => `${byName(all)}, values.id`,
    forwards: ['props', 'id'],
  },
  '({ id, props })': {
    ...entity,
    parameters: () => '{ id, props }',
    passes: (all) => `{ id: values.id, props: ${byName(all)} }`,
  },
};
