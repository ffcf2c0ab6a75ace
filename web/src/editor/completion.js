// Completes the names of families in the editor, and shows the parameters of the one being typed.
import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  moveCompletionSelection,
  snippetCompletion,
} from "@codemirror/autocomplete";
import { keymap, showTooltip } from "@codemirror/view";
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
  const word = context.matchBefore(context.explicit ? /\w*/ : /\b[a-z]\w{2,}/i);
  if (!word || !mayBeFamily(context.state)) return null;
  const options = OPTIONS.filter(({ label }) => label.includes(word.text.toLowerCase()));
  const isDone = options.length === 1 && options[0].label === word.text && !options[0].detail;
  return isDone ? null : { from: word.from, options };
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

const parameters = showTooltip.compute(["doc", "selection"], (state) => {
  const pos = state.selection.main.head;
  const family = mayBeFamily(state) && BY_NAME.get(openCall(state.sliceDoc(0, pos)));
  if (!family) return null;
  const dom = make("p", { className: "hint usage" }, `${family.usage}: ${family.summary}`);
  return { pos, create: () => ({ dom }) };
});

/** Tab takes the first name if none is chosen. @type {import("@codemirror/view").Command} */
const accept = (view) =>
  completionStatus(view.state) === "active" &&
  (acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view)));

// Nothing is chosen at first, so that Enter still starts a new line.
export const completion = [
  autocompletion({ override: [names], selectOnOpen: false, icons: false }),
  keymap.of([{ key: "Tab", run: accept }]),
  parameters,
];
