import assert from "node:assert/strict";
import { test } from "node:test";
import { placeNames } from "../src/drawing/lettering.js";
import { seededRandom } from "../src/random.js";

test("on a crowded map, no name covers another name or a dot", () => {
  const random = seededRandom(1);
  const dots = Array.from({ length: 160 }, () => ({
    x: 500 * random(),
    y: 300 * random(),
    width: 8,
    height: 8,
  }));
  const wanted = dots.map((dot) => ({ ...dot, width: 20 + 30 * random(), height: 13 }));
  const names = placeNames(wanted, dots, 7).filter(Boolean);
  assert.ok(names.length > 60 && names.length < 160);
  for (const a of names) {
    for (const b of [...names, ...dots].filter((other) => other !== a)) {
      const isBeside = Math.abs(a.x - b.x) >= (a.width + b.width) / 2;
      assert.ok(isBeside || Math.abs(a.y - b.y) >= (a.height + b.height) / 2);
    }
  }
});
