import { z } from 'zod';
import type { Diagnostic } from '../diagnostic.ts';
import type { DeclarationsByFile } from '../language/symbol-index.ts';
import { call, type ServiceContract } from './define.ts';
import { projectPath, unsavedTexts } from './files.ts';

export interface CheckReport {
  /** Clang's or the assembler's, about the file and what it includes. */
  diagnostics: Diagnostic[];
  /** Warnings about the whole project's use of the Flyport. */
  mistakes: Diagnostic[];
}

/** From 1. The last line is included. */
export type LineRange = [first: number, last: number];

export interface UnbuiltCode {
  /** The branches of #if that are not taken. */
  skippedLines: LineRange[];
  /** Says why edits to the file have no effect, if that is so. */
  notice?: string;
}

const editedFile = z.object({ path: projectPath, unsaved: unsavedTexts });

export const language = {
  calls: {
    frameworkSymbols: call(z.void()).returns<DeclarationsByFile>(),
    /** Of the sources on disk, with the pin labels and the settings' macros. */
    projectSymbols: call(z.void()).returns<DeclarationsByFile>(),
    /** Nothing if the file is not built, or a later check has taken this one's place. */
    check: call(editedFile).returns<CheckReport | undefined>(),
    unbuiltCode: call(editedFile).returns<UnbuiltCode>(),
    /** In the style of the project's .clang-format, if it has one. */
    format: call(z.object({ text: z.string() })).returns<string>(),
  },
  events: {},
} satisfies ServiceContract;
