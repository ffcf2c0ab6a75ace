// Starts the worker, then connects the parts of the page.
import { Controller } from "./calls/controller.js";
import { Engine } from "./calls/engine.js";
import { Tabulator } from "./calls/tabulator.js";
import { byId, setText } from "./dom.js";
import { mountEditor } from "./editor/editor.js";
import { mountDialogs, mountTheme } from "./input/chrome.js";
import { mountHistory, recentList } from "./input/editing.js";
import { mountExamples } from "./input/examples.js";
import { mountFamilies } from "./input/families.js";
import { mountFiles } from "./input/files.js";
import { mountInForce } from "./input/in-force.js";
import { mountOptions } from "./input/options.js";
import { mountStatus } from "./input/status.js";
import { goOffline } from "./offline.js";
import { CoTreePanel } from "./panels/cotree.js";
import { mountGraph } from "./panels/graph.js";
import { mountAnswer } from "./result/answer.js";
import { mountCurve } from "./result/curve.js";
import { mountDirection } from "./result/direction.js";
import { mountEvidence } from "./result/evidence.js";
import { mountForbidden } from "./result/forbidden.js";
import { mountTable } from "./result/table.js";
import { mountTheorem } from "./result/theorem.js";
import { mountWhy } from "./result/why.js";
import { FRESH } from "./state/document.js";
import { History } from "./state/history.js";
import { Persistence } from "./state/persistence.js";
import { Store } from "./state/store.js";
import { mountExport } from "./takeaway/export-dialog.js";
import { mountShare } from "./takeaway/share-dialog.js";

/** @type {import("./state/types.js").Derived} */
const NOTHING_YET = {
  table: null,
  picture: null,
  answer: null,
  details: null,
  otherDirection: null,
  evidence: null,
  merge: null,
  otherSet: null,
  problem: null,
  stale: true,
  solving: true,
  deadline: null,
  working: false,
  loading: { text: "Loading Python…", fraction: 0 },
  notice: "",
  certified: "",
  openProblem: "",
  linked: false,
  pointed: [],
  pointedPair: [],
  hovered: null,
  lookalikes: null,
  wantsEvidence: true,
  cancelled: false,
  canUndo: false,
  canRedo: false,
  selected: null,
  search: "",
  page: 0,
  columnPage: 0,
};

async function start() {
  const store = new Store({ ...FRESH, ...NOTHING_YET });
  const engine = new Engine(new URL(`assets/${BUILD.version}/python.js`, location.href), (status) =>
    store.set(status),
  );
  const history = new History(store);
  const controller = new Controller(store, engine, history);
  const persistence = new Persistence(store, (opened) => {
    history.clear();
    store.set(opened);
  });
  document.body.classList.toggle("embedded", new URLSearchParams(location.search).has("embed"));
  mountTheme();
  setText("version", CATALOGUE.version);
  await persistence.start();

  mountStatus(store, controller);
  mountEditor(byId("editor"), store, controller);
  mountHistory(store, history);
  mountOptions(store, controller);
  mountInForce(store, controller);
  mountFiles(store, controller);
  mountAnswer(store, controller);
  mountCurve(store);
  mountWhy(store, controller);
  mountDirection(store, controller);
  const cotree = new CoTreePanel(store);
  const graph = mountGraph(store, controller, () => cotree.stepVertices());
  mountForbidden(store);
  mountEvidence(store, controller);
  const tabulator = new Tabulator(store, controller);
  mountTable(store, controller, tabulator);
  mountFamilies(persistence);
  mountExport(
    store,
    controller,
    { graph: () => graph.diagram.scene, cotree: () => cotree.diagram.scene },
    graph.network,
  );
  mountDialogs({
    examples: mountExamples(persistence),
    share: mountShare(store),
    recent: recentList(persistence),
  });
  byId("back-to-draft").addEventListener("click", () => persistence.visit(""));
  controller.start();
  tabulator.start();
  mountTheorem(store, controller);
  goOffline(store);
}

// Until now the error box has held advice for a page that never starts.
byId("error").classList.remove("unstarted");
if (location.protocol !== "file:") {
  start().catch((error) => {
    setText("error", `This page could not start (${error}). Reload, or use a newer browser.`);
    byId("error").hidden = false;
  });
}
