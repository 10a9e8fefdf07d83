import './editor.css';
import { useEffect, useRef } from 'react';
import type { ReactNode } from 'react';
import { difference } from '../../solver/case/edit.ts';
import { readPalette } from '../canvas/palette.ts';
import { Scope } from '../canvas/Scope.ts';
import { editText } from '../state/document.ts';
import { useLayout } from '../state/layout.ts';
import { outlineOf, useWorkbench } from '../state/workbench.ts';
import { applyEditorTheme, monaco, rangeOf } from './monaco.ts';

type Editor = monaco.editor.IStandaloneCodeEditor;

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  ariaLabel: 'Case text',
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontSize: 12,
  lineHeight: 19,
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 0,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  padding: { top: 8, bottom: 8 },
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
  wordWrap: 'on',
  wrappingIndent: 'deepIndent',
  // To Monaco's YAML grammar a formula is a string.
  quickSuggestions: { other: true, strings: true, comments: false },
  wordBasedSuggestions: 'off',
  acceptSuggestionOnEnter: 'smart',
};

/** The scroll position and the cursor of the last editor, to come back to from another tab. */
let lastView: { caseId: number; state: monaco.editor.ICodeEditorViewState | null } | undefined;

export function CaseEditor({ caseId }: { caseId: number }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const scope = new Scope();
    openEditor(scope, holder.current!, caseId);
    return () => scope.delete();
  }, [caseId]);
  return <div className="case-editor" ref={holder} />;
}

function openEditor(scope: Scope, holder: HTMLElement, caseId: number): void {
  const storedText = (): string => useWorkbench.getState().cases.find(({ id }) => id === caseId)?.text ?? '';
  let shown = storedText();
  applyEditorTheme(useLayout.getState().theme);
  const model = monaco.editor.createModel(shown, 'yaml');
  model.updateOptions({ tabSize: 2, indentSize: 2, insertSpaces: true });
  scope.defer(() => model.dispose());
  const editor = monaco.editor.create(holder, { ...OPTIONS, model, fontFamily: readPalette().mono });
  scope.defer(() => editor.dispose());
  if (lastView?.caseId === caseId) editor.restoreViewState(lastView.state);
  scope.defer(() => (lastView = { caseId, state: editor.saveViewState() }));

  let following = false;
  editor.onDidChangeModelContent(() => {
    if (following) return;
    shown = model.getValue();
    editText(() => shown, 'editor');
    markProblems(model, shown);
  });
  scope.defer(
    useWorkbench.subscribe(() => {
      if (storedText() === shown) return;
      shown = storedText();
      following = true;
      follow(editor, model, shown);
      following = false;
      markProblems(model, shown);
    }),
  );
  scope.defer(
    useLayout.subscribe((now, before) => {
      if (now.theme !== before.theme) applyEditorTheme(now.theme);
      reveal(editor);
    }),
  );
  markProblems(model, shown);
  reveal(editor);
}

/** Takes in a change from elsewhere, such as an undo, and goes to it. */
function follow(editor: Editor, model: monaco.editor.ITextModel, text: string): void {
  const edit = difference(model.getValue(), text.replace(/\r\n?|\n/g, model.getEOL()));
  model.applyEdits([{ range: rangeOf(model, edit), text: edit.text }]);
  const end = model.getPositionAt(edit.start + edit.text.length);
  editor.setPosition(end);
  editor.revealPositionInCenterIfOutsideViewport(end);
}

function reveal(editor: Editor): void {
  const wanted = useLayout.getState().reveal;
  if (!wanted) return;
  useLayout.setState({ reveal: undefined });
  const position = { lineNumber: wanted.line, column: wanted.column };
  editor.setPosition(position);
  editor.revealPositionInCenter(position, monaco.editor.ScrollType.Immediate);
  editor.focus();
}

function markProblems(model: monaco.editor.ITextModel, text: string): void {
  const markers = outlineOf(text).diagnostics.map(({ severity, message, suggestion, range }) => ({
    severity: severity === 'error' ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
    message: suggestion ? `${message}\n${suggestion}` : message,
    startLineNumber: range?.start.line ?? 1,
    startColumn: range?.start.column ?? 1,
    endLineNumber: range?.end.line ?? 1,
    endColumn: range?.end.column ?? 1,
  }));
  monaco.editor.setModelMarkers(model, 'meniscus', markers);
}
