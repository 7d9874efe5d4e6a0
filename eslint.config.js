import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each layer of src/ may import. Data moves one way, so there is no cycle. */
const shared = ['base', 'logic', 'datatypes', 'owl', 'fuzzy', 'core'];
const layers = {
  ...Object.fromEntries(shared.map((layer, index) => [layer, shared.slice(0, index)])),
  io: ['base'],
  read: [...shared.filter((layer) => layer !== 'core'), 'io'],
  write: shared.filter((layer) => layer !== 'core'),
  grade: shared,
  normalise: shared,
  reduce: [...shared, 'normalise'],
  query: [...shared, 'write'],
  data: [...shared, 'io', 'read', 'write', 'grade', 'reduce'],
  inspect: [...shared, 'write', 'grade', 'reduce'],
  verify: [...shared, 'query'],
  horn: [...shared, 'query', 'verify'],
  tableau: [...shared, 'query', 'verify'],
  external: [...shared, 'io', 'write', 'reduce', 'query'],
  reason: [...shared, 'write', 'reduce', 'query', 'verify', 'horn', 'tableau', 'external'],
  explain: [...shared, 'write', 'grade', 'query', 'inspect', 'verify', 'horn', 'tableau', 'reason'],
  sql: [...shared, 'write', 'query', 'horn'],
  library: [...shared, 'io', 'read', 'write', 'grade', 'reduce', 'query', 'data', 'inspect', 'reason', 'explain', 'external', 'sql'],
  cli: ['base', 'io', 'write', 'library'],
};

const unlisted = readdirSync(new URL('src', import.meta.url)).filter((name) => !name.endsWith('.ts') && !layers[name]);
if (unlisted.length > 0) throw new Error(`say in eslint.config.js what these may import: ${unlisted.join(', ')}`);

const oneWayImports = Object.entries(layers).map(([layer, allowed]) => {
  const forbidden = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const pattern = `^(\\.\\.\\u002F)+(${forbidden.join('|')})\\u002F`;
  const message = `${layer} may import only: ${allowed.join(', ') || 'itself'}.`;
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: pattern, message }] }],
      'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${pattern}/]`, message }],
    },
  };
});

export default typescript.config(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'max-len': ['error', { code: 120, ignoreStrings: true, ignoreTemplateLiterals: true, ignoreRegExpLiterals: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  oneWayImports,
);
