import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', 'tests/**'];
const HOSTS = ['desktop', 'browser-host', 'cli'];
const DOMAINS = ['project', 'toolchain', 'emulator', 'serial', 'flasher', 'webpages'];

const folders = (names, message) => ({ regex: `^(\\.\\./)+(${names.join('|')})/`, message });
const noElectron = { regex: '^electron$', message: 'Only electron/desktop imports Electron.' };
const noNode = { regex: '^node:', message: 'This code also runs in the page.' };
const noRenderer = folders(['renderer'], 'Nothing imports the renderer.');
const noHosts = folders(HOSTS, 'Imports point from the hosts down, never back.');
const noServices = folders(['services'], 'Domain folders lie below the services.');
const noMain = folders(['electron'], 'The renderer and shared/ import shared/ alone.');
const noInputOutput = {
  regex: '^node:(fs|net|dgram|http|https|child_process)',
  message: 'The emulator and toolchain cores touch no file or socket.',
};

function forbid(files, patterns, ignores = []) {
  return {
    files,
    ignores: [...TESTS, ...ignores],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

const domainRules = [noElectron, noRenderer, noHosts, noServices];

export default defineConfig(
  { ignores: ['dist', '.cache', 'test-results', 'release'] },
  js.configs.recommended,
  typescript.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: { console: false, process: false } } },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: ['renderer/**'], extends: [reactHooks.configs.flat.recommended] },

  // Imports point one way: hosts, services, domain folders, shared/.
  forbid(['electron/desktop/**'], [noRenderer]),
  forbid(['electron/{browser-host,cli}/**'], [noElectron, noRenderer]),
  forbid(['electron/services/**'], [noElectron, noRenderer, noHosts]),
  forbid([`electron/{${DOMAINS.join(',')}}/**`], domainRules),
  forbid(['electron/{emulator,toolchain}/**'], [...domainRules, noInputOutput], ['**/host/**']),
  forbid(['renderer/**'], [noElectron, noNode, noMain]),
  forbid(['shared/**'], [noElectron, noNode, noMain, noRenderer]),
);
