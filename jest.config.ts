import type { Config } from 'jest';

const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };

const IN_PROCESS = '<rootDir>/test/!(programs|types)/**/*.test.ts';

function project(displayName: string, decorators: object, settings: Config): Config {
  const tsconfig = { target: 'ES2022', module: 'CommonJS', isolatedModules: true, ...decorators };
  return {
    displayName,
    roots: ['<rootDir>/test'],
    testMatch: [IN_PROCESS],
    transform: { '\\.ts$': ['ts-jest', { tsconfig, diagnostics: { ignoreCodes: [5110] } }] },
    moduleNameMapper: {
      '^builder-for$': '<rootDir>/index.ts',
      '^builder-for/(express|http|typeorm|mikro-orm)$': '<rootDir>/src/integrations/$1',
      '^builder-for/(.+)$': '<rootDir>/src/$1',
      '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1'],
    },
    ...settings,
  };
}

const config: Config = {
  testTimeout: 60_000,
  // Jest would leave a core idle, which on two cores is half.
  maxWorkers: '100%',
  projects: [
    project('generated', LEGACY, { setupFiles: ['<rootDir>/test/support/compile-at-once.ts'] }),
    project('interpreted', LEGACY, { setupFiles: ['<rootDir>/test/support/forbid-code.ts'] }),
    // class-validator's decorators and parameter decorators exist only in the legacy form.
    project('standard decorators', {}, { testPathIgnorePatterns: ['\\.legacy\\.test\\.ts$'] }),
    project('programs', LEGACY, { testMatch: ['<rootDir>/test/(programs|types)/*.test.ts'] }),
  ],
};

export default config;
