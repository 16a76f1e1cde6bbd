/**
 * A flag for Node. Left alone, V8 spends more processor time on optimising Clang's WebAssembly than
 * Clang spends on compiling, and Clang is no quicker for it until it has compiled dozens of files.
 * The product leaves it out, as it would also slow the emulator's translated code at first.
 */
export const LATE_OPTIMISATION = '--wasm-tiering-budget=300000000';
