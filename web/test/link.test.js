// Links and drafts that people have stored. Add to the pinned ones, and never change them.
import "./catalogue.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { DEFAULTS, fromStored, toStored } from "../src/state/document.js";
import { decodeLink, encodeLink, LARGEST_CONTENT } from "../src/takeaway/link.js";

const PINNED_LINK =
  "#v1=eJxNjkEKwkAQBL8ifR4v6mkOPsEPaA5JttWFJBtnZ6MgPsh3-DFJQPDY3QVdTzgfDkW9Wu9Xn_dpaCA4J-vruWW4sIvZIShDiMbWGaBuhQIrHaFo00RjgMA40TJ_-2hx-MMvVo9X6GbmbiUaoUfUqJa7JoY5NnNsU_a8KG0gaK8pc4AeK4Gn1EF_vGCKvC8GbiQE2TlCd4JMP5S-oUG3ry_oSkpp";
/** Keys that version 1 gained later, with the values that its older links must keep. */
const LATER_KEYS = {
  connected: false,
  independent: false,
  dominating: false,
  fractional: false,
  parts: null,
  tolerance: "",
  within: "",
  budget: "",
  candidates: [],
  spent: null,
  header: false,
  columns: "",
  largestComponent: false,
  variant: "metric",
  compare: [],
  layout: "auto",
  positions: [],
  showsVectors: false,
  showsWhy: false,
  times: 1,
  truncate: "",
  lengths: false,
  lengthName: "",
  where: "",
  compareTimes: "",
  compareRanges: "",
  comparesCounts: false,
};
const PINNED_DOCUMENT = {
  ...LATER_KEYS,
  mode: "graph",
  text: "a -> é\nb",
  sets: DEFAULTS.sets,
  format: "edgelist",
  undirected: true,
  rule: "covered",
  reverse: true,
  printed: true,
  graph: 2,
  require: ["a"],
  forbid: ["b"],
  costs: "a 2",
  chosen: [],
  tool: "forbid",
  view: "cotree",
  step: 4,
  showsForbidden: true,
  setNumber: 3,
};
const linkTo = (json) => `#v1=${deflateSync(json).toString("base64url")}`;

test("a version 1 link opens whole", async () => {
  assert.deepEqual(await decodeLink(PINNED_LINK), PINNED_DOCUMENT);
  assert.deepEqual(await decodeLink(await encodeLink(PINNED_DOCUMENT)), PINNED_DOCUMENT);
});

test("what a version 1 link leaves out keeps its meaning", async () => {
  const { sets, ...rest } = await decodeLink(linkTo('{"text":"a"}'));
  assert.deepEqual(rest, {
    ...LATER_KEYS,
    mode: "graph",
    text: "a",
    format: "auto",
    undirected: false,
    rule: "strict",
    reverse: false,
    printed: false,
    graph: 0,
    require: [],
    forbid: [],
    costs: "",
    chosen: null,
    tool: "try",
    view: "both",
    step: null,
    showsForbidden: true,
    setNumber: 0,
  });
  assert.equal(sets, DEFAULTS.sets);
});

test("a version 1 draft or file opens whole", () => {
  const stored = '{"metricDimension":1,"mode":"sets","text":"a b","sets":"x y","printed":true}';
  const document = { ...DEFAULTS, mode: "sets", text: "a b", sets: "x y", printed: true };
  assert.deepEqual(fromStored(stored), document);
  assert.deepEqual(fromStored(toStored(PINNED_DOCUMENT)), PINNED_DOCUMENT);
  assert.equal(fromStored('{"nodes": []}'), null);
  assert.throws(() => fromStored('{"metricDimension":2}'), /newer/);
});

test("a link does not give away the other view's text", async () => {
  const link = await encodeLink({ ...DEFAULTS, mode: "sets", text: "private" });
  assert.equal((await decodeLink(link)).text, DEFAULTS.text);
});

test("links by hand keep + and &", async () => {
  assert.equal((await decodeLink("#g=a+b%20%3E%3E%20&c")).text, "a+b >> &c");
  assert.equal(await decodeLink("#section"), null);
});

test("every truncation and wrong value is refused", async () => {
  for (let length = 4; length < PINNED_LINK.length; length++) {
    await assert.rejects(decodeLink(PINNED_LINK.slice(0, length)), /damaged/);
  }
  for (const json of [
    "null",
    "[]",
    '{"rule":"x"}',
    '{"text":1}',
    '{"chosen":[1]}',
    '{"graph":-1}',
  ]) {
    await assert.rejects(decodeLink(linkTo(json)), /damaged/);
  }
  await assert.rejects(decodeLink("#g=100%"), /%25/);
  await assert.rejects(decodeLink("#v2=abc"), /newer/);
});

test("too much is neither linked nor unpacked", async () => {
  const text = "a".repeat(LARGEST_CONTENT + 1);
  assert.equal(await encodeLink({ ...DEFAULTS, text }), null);
  await assert.rejects(decodeLink(linkTo(JSON.stringify({ text }))), /too large/);
});
