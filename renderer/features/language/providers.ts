import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import type { Monaco } from '../../platform/monaco/load-monaco.ts';
import { completionProvider } from './completion.ts';
import { definitionProvider } from './definition.ts';
import { hoverProvider, signatureProvider } from './symbol-help.ts';

export function registerProviders(monaco: Monaco): void {
  const { languages } = monaco;
  languages.registerCompletionItemProvider('c', completionProvider(monaco));
  languages.registerHoverProvider('c', hoverProvider);
  languages.registerSignatureHelpProvider('c', signatureProvider);
  languages.registerDefinitionProvider('c', definitionProvider(monaco));
  languages.registerDocumentFormattingEditProvider('c', {
    async provideDocumentFormattingEdits(model) {
      const range = model.getFullModelRange();
      const formatting = api.language.format({ text: model.getValue() });
      // Monaco would keep a failure to itself.
      attempt(() => formatting);
      return formatting.then(
        (text) => [{ range, text }],
        () => [],
      );
    },
  });
}
