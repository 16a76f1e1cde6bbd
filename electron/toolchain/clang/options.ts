import type { CStandard } from '../../../shared/settings/build.ts';

export type CompileMode = 'user' | 'framework';

/** The MSP430 has C30's data model, once `double` is cut to 32 bits and target-patches.ts applied. */
const TARGET = ['-triple', 'msp430', '-mdouble=32'];

export const OPTIMISER_OPTIONS = [...TARGET, '-Os'];

/** Not for source that has been through the preprocessor. */
export const PRELUDE_OPTIONS = ['-include', 'c30-dialect.h'];

const FRONT_END = [
  ...OPTIMISER_OPTIONS,
  '-disable-llvm-passes',
  // The optimiser's run checks the IR, with our edits in it.
  '-disable-llvm-verifier',
  '-debug-info-kind=line-tables-only',
  '-nostdsysteminc',
  '-nobuiltininc',
  '-fgnuc-version=4.0.3',
  '-fdollars-in-identifiers',
  '-ffp-contract=off',
  '-complex-range=improved',
  // Address 0 is the register W0, and firmware reads any object through any pointer.
  '-fno-delete-null-pointer-checks',
  '-relaxed-aliasing',
  '-fno-finite-loops',
  '-fno-caret-diagnostics',
  '-fno-diagnostics-show-option',
  '-fdiagnostics-show-note-include-stack',
  ...['-ferror-limit', '50'],
  // In an enumerator or a case label, Clang reports a shift that is too long only in this way.
  '-Wgnu-folding-constant',
];

/** What C30 let pass with a warning and Clang would refuse. */
const LOOSE_C = [
  'implicit-function-declaration',
  'implicit-int',
  'int-conversion',
  'incompatible-pointer-types',
  'incompatible-function-pointer-types',
  'return-mismatch',
];

/** Warnings about what is usual, and works, in Flyport programs. */
const ACCEPTED = [
  'pointer-sign',
  'gcc-compat',
  'empty-body',
  'deprecated-non-prototype',
  'invalid-source-encoding',
  'null-character',
  'main-return-type',
  'typedef-redefinition',
  'import-preprocessor-directive-pedantic',
];

/** Clang would drop an allocation whose result is only tested, as if the heap had no end. */
const NOT_BUILT_IN = ['malloc', 'calloc', 'realloc', 'free', 'strdup', 'strndup'];

const MODES: Record<CompileMode, string[]> = {
  user: [
    '-std=gnu17',
    '-fno-raw-string-literals',
    '-fmacro-prefix-map=project/=',
    '-fmacro-prefix-map=/project/=',
    '-fmath-errno',
    '-U__OPTIMIZE__',
    '-U__OPTIMIZE_SIZE__',
    '-fcommon',
    '-fwrapv',
    '-fwrapv-pointer',
    '-no-enable-noundef-analysis',
    // As in an unoptimised build, each call has its own frame: stack use follows the source,
    // and a trap can be traced to the line that made the call.
    '-finline-hint-functions',
    '-fno-optimize-sibling-calls',
    '-Wimplicit-function-declaration',
    '-Wuninitialized',
    '-Wunknown-pragmas',
    // Only for handlers that lack their attribute; see messages.ts.
    '-Wunused-function',
    ...LOOSE_C.map((name) => `-Wno-error=${name}`),
    ...ACCEPTED.map((name) => `-Wno-${name}`),
    ...NOT_BUILT_IN.map((name) => `-fno-builtin-${name}`),
  ],
  framework: ['-std=gnu11', '-ffreestanding', '-Wall', '-Wextra'],
};

/**
 * Both are C17 to Clang, whose C89 gets a declaration in `for` wrong. Where a program that C30
 * accepted would change its meaning, `c30` turns that back: here, and in large-constants.ts.
 */
const STANDARDS: Record<CStandard, string[]> = {
  c30: [
    '-fgnu89-inline',
    '-U__STDC_VERSION__',
    '-Wno-builtin-macro-redefined',
    '-Wno-implicit-int',
  ],
  c17: ['-D__STDC_NO_ATOMICS__=1', '-D__STDC_NO_COMPLEX__=1', '-D__STDC_NO_THREADS__=1'],
};

export function frontEndOptions(mode: CompileMode, standard: CStandard = 'c17'): string[] {
  return [...FRONT_END, ...MODES[mode], ...STANDARDS[standard]];
}
