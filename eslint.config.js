import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each project may import. docs/architecture.md gives each one's job. */
const MAY_IMPORT = {
  mesh: [],
  kernels: ['mesh'],
  expressions: ['mesh', 'kernels'],
  readers: ['mesh', 'kernels'],
  keyframes: [],
  dataflow: ['keyframes'],
  scene: [],
  nodes: ['mesh', 'kernels', 'expressions', 'readers', 'keyframes', 'dataflow', 'scene'],
  engine: ['dataflow', 'mesh'],
  render: ['scene'],
  'engine-app': ['engine', 'nodes'],
  orchestrator: ['dataflow', 'engine', 'nodes', 'scene'],
  editor: ['dataflow', 'keyframes', 'scene', 'render'],
  cli: ['orchestrator', 'engine', 'nodes', 'dataflow'],
};

/** Each framework stays behind the projects that adapt it. */
const FRAMEWORK_OWNERS = {
  '@nestjs/*': ['orchestrator'],
  typeorm: ['orchestrator'],
  'rete*': ['editor'],
  'react*': ['editor'],
  '@kitware/*': ['render'],
};

const depConstraints = Object.entries(MAY_IMPORT).map(([sourceTag, onlyDependOnLibsWithTags]) => ({
  sourceTag,
  onlyDependOnLibsWithTags,
  bannedExternalImports: Object.keys(FRAMEWORK_OWNERS).filter((name) => !FRAMEWORK_OWNERS[name].includes(sourceTag)),
}));

export default typescript.config(
  { ignores: ['**/dist', '.nx', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{apps,libs}/*/src/**/*.{ts,tsx}'],
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': ['error', { depConstraints, checkDynamicDependenciesExceptions: ['.*'] }],
    },
  },
  {
    files: ['{apps,libs}/*/src/**/*.{ts,tsx}'],
    ignores: ['**/*.test.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  {
    files: ['apps/editor/src/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
);
