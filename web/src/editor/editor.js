// The text editor, which shows the document's text and underlines its error.
import { defaultKeymap } from "@codemirror/commands";
import { Annotation, Compartment, EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  Direction,
  EditorView,
  keymap,
  lineNumbers,
  MatchDecorator,
  placeholder,
  tooltips,
  ViewPlugin,
} from "@codemirror/view";
import { StyleModule } from "style-mod";
import { LEFTWARD_NAME } from "../dom.js";
import { textKey } from "../state/document.js";
import { commonEnds } from "../state/recent.js";
import { completion } from "./completion.js";

const BLANK_LENGTH = 100;
const fromStore = Annotation.define();
/** @type {import("@codemirror/state").StateEffectType<import("@codemirror/view").DecorationSet>} */
const setUnderline = StateEffect.define();

const underline = StateField.define({
  create: () => Decoration.none,
  update: (marks, change) =>
    change.effects.find((effect) => effect.is(setUnderline))?.value ?? marks.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

const syntax = new MatchDecorator({
  regexp: /("(?:[^"\\]|\\.)*")|((?<!\S)#.*)|<?->|<-|--|>>|[+*∪×≫→←↔]/g,
  decoration: ([, quoted, comment]) =>
    quoted ? null : Decoration.mark({ class: comment ? "comment" : "operator" }),
  maxLength: 200,
});

// Two right-to-left names in a row would swap places, and turn the arrow between them round.
const leftward = new MatchDecorator({
  regexp: new RegExp(LEFTWARD_NAME, "g"),
  decoration: Decoration.mark({ attributes: { dir: "rtl" }, bidiIsolate: Direction.RTL }),
});

/** @type {(matcher: MatchDecorator, facets: (typeof EditorView.bidiIsolatedRanges)[]) => import("@codemirror/state").Extension} */
const marking = (matcher, facets) =>
  ViewPlugin.define(
    (view) => ({
      marks: matcher.createDeco(view),
      update(update) {
        this.marks = matcher.updateDeco(update, this.marks);
      },
    }),
    {
      provide: (plugin) =>
        facets.map((facet) => facet.of((view) => view.plugin(plugin)?.marks ?? Decoration.none)),
    },
  );

const comforts = new Compartment();
const COMFORTS = [
  marking(syntax, [EditorView.decorations]),
  marking(leftward, [EditorView.outerDecorations, EditorView.bidiIsolatedRanges]),
  EditorView.lineWrapping,
];
/** @type {typeof COMFORTS} */
const BARE = [];
/** Wrapping and colouring a very long line would freeze the tab. @param {number} length */
const comfortsFor = (length) => (length < 30_000 ? COMFORTS : BARE);

/**
 * CodeMirror adds a <style> element to a document, which the Content-Security-Policy forbids. To
 * a root without a head it adds a constructed style sheet instead, which is allowed.
 */
function useConstructedStyles() {
  const root = {
    ownerDocument: document,
    get adoptedStyleSheets() {
      return document.adoptedStyleSheets;
    },
    set adoptedStyleSheets(sheets) {
      document.adoptedStyleSheets = sheets;
    },
  };
  const mount = StyleModule.mount;
  StyleModule.mount = (_, modules) => mount(/** @type {any} */ (root), modules);
}

/**
 * @param {import("@codemirror/state").Text} text
 * @param {import("../state/types.js").Problem | null} problem
 */
function underlineFor(text, problem) {
  if (!problem?.line || problem.line > text.lines || !text.length) return Decoration.none;
  const line = text.line(problem.line);
  // Python counts characters, and JavaScript counts UTF-16 units.
  let column = 0;
  for (let left = (problem.column ?? 1) - 1; left > 0 && column < line.length; left--) {
    column += (line.text.codePointAt(column) ?? 0) > 0xffff ? 2 : 1;
  }
  const from = Math.max(0, Math.min(line.from + column, line.to - 1));
  const word = /^[\p{L}\p{N}_]+|^[<>-]+|^./su.exec(text.sliceString(from, from + 80));
  const mark = Decoration.mark({ class: "mistake" });
  return Decoration.set(mark.range(from, from + (word?.[0].length ?? 1)));
}

/** Whether nothing of the old text is left. @param {import("@codemirror/view").ViewUpdate} update */
function replacesAll({ startState: { doc, selection }, changes }) {
  const isBlank = (/** @type {number} */ from, /** @type {number} */ to) =>
    to - from < BLANK_LENGTH && !doc.sliceString(from, to).trim();
  let keepsNothing = true;
  changes.iterGaps((from, _, length) => {
    keepsNothing &&= isBlank(from, from + length);
  });
  const wasAllSelected = isBlank(0, selection.main.from) && isBlank(selection.main.to, doc.length);
  return !isBlank(0, doc.length) && (keepsNothing || wasAllSelected);
}

/**
 * @param {HTMLElement} parent
 * @param {import("../state/types.js").Store} store
 * @param {import("../calls/controller.js").Controller} controller
 */
export function mountEditor(parent, store, controller) {
  useConstructedStyles();
  let shown = store.state[textKey(store.state)];
  let shownMode = store.state.mode;
  /** @param {string} text */
  const extensionsFor = (text) => [
    keymap.of(defaultKeymap),
    lineNumbers(),
    tooltips({ position: "fixed" }),
    placeholder("a -> b -> c"),
    underline,
    completion,
    comforts.of(comfortsFor(text.length)),
    EditorState.transactionExtender.of(({ startState, newDoc }) => {
      const wanted = comfortsFor(newDoc.length);
      return comforts.get(startState) === wanted ? null : { effects: comforts.reconfigure(wanted) };
    }),
    EditorView.contentAttributes.of({
      "data-testid": "graph-text",
      "aria-labelledby": "editor-title",
      tabindex: "0",
    }),
    // The page as a whole takes dropped files, so that Python decodes them.
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
    EditorView.updateListener.of((update) => {
      if (!update.docChanged || update.transactions.some((t) => t.annotation(fromStore))) return;
      shown = update.state.doc.toString();
      const isTyping = update.transactions.every(
        (t) => t.isUserEvent("input.type") || t.isUserEvent("delete"),
      );
      const patch = { [textKey(store.state)]: shown };
      controller[replacesAll(update) ? "replace" : "edit"](patch, isTyping ? "typing" : "");
    }),
  ];
  const view = new EditorView({ parent, doc: shown, extensions: extensionsFor(shown) });

  store.watch(["mode", "text", "sets"], (state) => {
    const text = state[textKey(state)];
    if (state.mode !== shownMode)
      view.setState(EditorState.create({ doc: text, extensions: extensionsFor(text) }));
    else if (text !== shown) {
      const before = view.state.doc.toString();
      const [from, end] = commonEnds(before, text);
      const changes = view.state.changes({
        from,
        to: before.length - end,
        insert: text.slice(from, text.length - end),
      });
      const selection = { anchor: changes.mapPos(before.length - end, 1) };
      view.dispatch({ changes, selection, annotations: fromStore.of(true) });
    }
    [shown, shownMode] = [text, state.mode];
  });
  store.watch(["problem"], ({ problem }) => {
    view.dispatch({ effects: setUnderline.of(underlineFor(view.state.doc, problem)) });
  });
}
