// Completes the names of families in the editor, and shows the parameters of the one being typed.
import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  moveCompletionSelection,
  snippetCompletion,
} from "@codemirror/autocomplete";
import { Prec, StateEffect, StateField, Transaction } from "@codemirror/state";
import { EditorView, keymap, showTooltip } from "@codemirror/view";
import { make } from "../dom.js";

const LONGEST_TEXT = 300;
const BY_NAME = new Map(CATALOGUE.families.map((family) => [family.usage.split("(")[0], family]));

const OPTIONS = [...BY_NAME].map(([label, { usage, summary }]) => {
  const parameters = usage.slice(label.length);
  const template = label + parameters.replace(", …", "").replace(/\w+/g, (name) => `#{${name}}`);
  return snippetCompletion(template, { label, detail: parameters, info: summary });
});

/** Lists of links are left alone. @param {import("@codemirror/state").EditorState} state */
const mayBeFamily = ({ doc }) => doc.length < LONGEST_TEXT && !/--|->|<-|#/.test(doc.toString());

/** @param {import("@codemirror/autocomplete").CompletionContext} context */
function names(context) {
  if (!mayBeFamily(context.state)) return null;
  // Two words may be one name, as in "hexagonal lat".
  for (const pattern of [/\b[a-z]\w* \w+/i, context.explicit ? /\w*/ : /\b[a-z]\w{2,}/i]) {
    const word = context.matchBefore(pattern);
    const typed = word?.text.toLowerCase().replace(" ", "_") ?? "";
    const fits = (/** @type {string} */ label) =>
      word?.text.includes(" ") ? label.startsWith(typed) : label.includes(typed);
    const options = OPTIONS.filter(({ label }) => fits(label));
    if (!word || !options.length) continue;
    const isDone = options.length === 1 && options[0].label === word.text && !options[0].detail;
    return isDone ? null : { from: word.from, options, filter: !word.text.includes(" ") };
  }
  return null;
}

/** The innermost call that is still open at the cursor. @param {string} before */
function openCall(before) {
  const open = [];
  for (const [token, name] of before.matchAll(/(\w*)\(|\)/g)) {
    if (token === ")") open.pop();
    else open.push(name);
  }
  return open.findLast(Boolean) ?? "";
}

/** @param {import("@codemirror/state").EditorState} state */
function usageAtTheCursor(state) {
  const pos = state.selection.main.head;
  const family = mayBeFamily(state) && BY_NAME.get(openCall(state.sliceDoc(0, pos)));
  if (!family) return null;
  const dom = make("p", { className: "hint usage" }, `${family.usage}: ${family.summary}`);
  return { pos, create: () => ({ dom }) };
}

const dismiss = StateEffect.define();

/** Only the visitor's own typing or pointing brings it up. */
const parameters = StateField.define({
  create: () => /** @type {import("@codemirror/view").Tooltip | null} */ (null),
  update(shown, change) {
    if (change.annotation(Transaction.userEvent)) return usageAtTheCursor(change.state);
    return change.docChanged || change.effects.some((effect) => effect.is(dismiss)) ? null : shown;
  },
  provide: (field) => showTooltip.from(field),
});

/** @type {import("@codemirror/view").Command} */
function closeUsage(view) {
  const isAlone = view.state.field(parameters) && completionStatus(view.state) !== "active";
  view.dispatch({ effects: dismiss.of(null) });
  return Boolean(isAlone);
}

/** Tab takes the first name if none is chosen. @type {import("@codemirror/view").Command} */
const accept = (view) =>
  completionStatus(view.state) === "active" &&
  (acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view)));

// Nothing is chosen at first, so that Enter still starts a new line.
export const completion = [
  Prec.highest(keymap.of([{ key: "Escape", run: closeUsage }])),
  autocompletion({ override: [names], selectOnOpen: false, icons: false }),
  keymap.of([{ key: "Tab", run: accept }]),
  parameters,
  EditorView.focusChangeEffect.of((_, isFocused) => (isFocused ? null : dismiss.of(null))),
];
