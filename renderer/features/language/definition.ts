import type { editor, IPosition, languages, Uri } from 'monaco-editor/editor';
import type { SourcePlace } from '../../../shared/diagnostic.ts';
import { api } from '../../platform/host/api.ts';
import { attempt } from '../../platform/messages-store.ts';
import type { Monaco } from '../../platform/monaco/load-monaco.ts';
import { pathOfUri, useDocuments } from '../../workspace/documents/documents-store.ts';
import { revealPlace } from '../../workspace/tabs/open-file.ts';
import { headerPaths } from './analysis.ts';
import { nameAt } from './symbol-help.ts';

const INCLUDE = /^\s*#\s*include\s*["<](.+?)[">]/;

async function findDefinition(
  model: editor.ITextModel,
  position: IPosition,
): Promise<SourcePlace | undefined> {
  const included = INCLUDE.exec(model.getLineContent(position.lineNumber))?.[1];
  if (included) {
    const ending = `/${included.replaceAll('\\', '/').replace(/^(\.+\/)+/, '')}`.toLowerCase();
    const file = (await headerPaths()).find((path) => `/${path}`.toLowerCase().endsWith(ending));
    return file === undefined ? undefined : { file };
  }
  const found = await nameAt(model, position);
  return found && (found.member ?? found.scope.definition(found.name));
}

export function definitionProvider(monaco: Monaco): languages.DefinitionProvider {
  let preview: editor.ITextModel | undefined;

  /** Monaco needs a model to show the definition under the pointer, also of a file not open. */
  async function uriOf(file: string): Promise<Uri> {
    const open = useDocuments.getState().documents.get(file);
    if (open) return open.model.uri;
    const { text } = await api.files.read({ path: file });
    const uri = monaco.Uri.from({ scheme: 'preview', path: `/${file}` });
    if (preview?.uri.path !== uri.path) {
      preview?.dispose();
      preview = monaco.editor.createModel(text, undefined, uri);
    } else preview.setValue(text);
    return uri;
  }

  monaco.editor.registerEditorOpener({
    openCodeEditor(_, uri, at) {
      const position = at && ('lineNumber' in at ? at : monaco.Range.getStartPosition(at));
      const place = { file: pathOfUri(uri), line: position?.lineNumber, column: position?.column };
      attempt(() => revealPlace(place));
      return true;
    },
  });

  return {
    async provideDefinition(model, position) {
      const place = await findDefinition(model, position);
      const uri = place && (await uriOf(place.file).catch(() => undefined));
      if (!place || !uri) return undefined;
      const { line = 1, column = 1 } = place;
      return { uri, range: new monaco.Range(line, column, line, column) };
    },
  };
}
