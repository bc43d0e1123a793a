// A small editor for Python.
import {defaultKeymap, history, historyKeymap, indentWithTab} from "@codemirror/commands";
import {pythonLanguage} from "@codemirror/lang-python";
import {bracketMatching, indentOnInput, indentUnit, syntaxHighlighting} from "@codemirror/language";
import {EditorState} from "@codemirror/state";
import {EditorView, keymap, lineNumbers} from "@codemirror/view";
import {classHighlighter} from "@lezer/highlight";
import {make} from "./dom.js";

export const NO_ANSWER = "YOUR ANSWER HERE";  // the text of an empty answer in the notebook

/** @typedef {{element: HTMLElement, get: () => string, set: (text: string) => void}} Editor */

/**
 * @param {string} text
 * @param {{label: string, locked: boolean, onEdit: () => void, onRun: () => void}} options
 * @returns {Editor}
 */
export function codeEditor(text, {label, locked, onEdit, onRun}) {
  const run = {key: "Shift-Enter", run: () => (onRun(), true)};
  const view = new EditorView({doc: text, extensions: [
    keymap.of([run, indentWithTab, ...defaultKeymap, ...historyKeymap]),
    pythonLanguage, syntaxHighlighting(classHighlighter), indentUnit.of("    "), indentOnInput(),
    history(), bracketMatching(), lineNumbers(), EditorView.lineWrapping,
    EditorState.readOnly.of(locked), EditorView.editable.of(!locked),
    EditorView.contentAttributes.of({"aria-label": label}),
    EditorView.updateListener.of(update => update.docChanged && onEdit()),
  ]});
  return {
    element: view.dom,
    get: () => view.state.doc.toString(),
    set: insert => view.dispatch({changes: {from: 0, to: view.state.doc.length, insert}}),
  };
}

/** A box for a written answer. @param {string} value @param {() => void} onEdit @returns {Editor} */
export function textEditor(value, onEdit) {
  const words = "Your answer";
  const box = make("textarea", {rows: 5, placeholder: words, ariaLabel: words, oninput: onEdit});
  /** @param {string} text */
  const fill = text => box.value = text.trim() === NO_ANSWER ? "" : text;
  fill(value);
  return {element: box, get: () => box.value, set: text => (fill(text), onEdit())};
}
