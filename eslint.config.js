import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each layer of src/ may import. Data moves one way, so there is no cycle. */
const layers = {
  logic: [],
  model: ['logic'],
  io: ['model'],
  read: ['logic', 'model', 'io'],
  write: ['logic', 'model'],
  grade: ['logic', 'model'],
  normalise: ['logic', 'model'],
  reduce: ['logic', 'model', 'normalise'],
  query: ['logic', 'model', 'write'],
  data: ['logic', 'model', 'io', 'read', 'write', 'grade', 'reduce'],
  inspect: ['logic', 'model', 'grade', 'reduce', 'write'],
  reason: ['logic', 'model', 'io', 'write', 'grade', 'normalise', 'reduce', 'query'],
  library: ['logic', 'model', 'io', 'read', 'write', 'grade', 'reduce', 'query', 'data', 'inspect', 'reason'],
  cli: ['model', 'io', 'library'],
};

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
