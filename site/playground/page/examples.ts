const FILES = import.meta.glob<string>('../examples/*', { query: '?raw', import: 'default', eager: true });

const TITLES = {
  'sign-up': 'Sign-up',
  order: 'Order with a constructor',
  union: 'Union of payments',
  'class-validator': 'class-validator DTO',
};

export const EXAMPLES = Object.entries(TITLES).map(([name, title]) => ({
  title,
  source: FILES[`../examples/${name}.ts`].trimEnd(),
  payload: FILES[`../examples/${name}.json`].trimEnd(),
}));
