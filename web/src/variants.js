// The definitions that the page offers: each one's name, and what it asks for in a sentence.

export const VARIANTS = {
  metric: ["Metric dimension", "The fewest landmarks whose distances tell all vertices apart."],
  "fault-tolerant": [
    "Fault-tolerant",
    "The fewest landmarks that still tell all vertices apart when any one of them fails.",
  ],
  local: ["Local", "The fewest landmarks whose distances tell every two neighbours apart."],
  edge: ["Edge", "The fewest landmarks whose distances tell all edges apart."],
  mixed: ["Mixed", "The fewest landmarks whose distances tell all vertices and edges apart."],
  doubly: [
    "Doubly resolving",
    "The fewest landmarks that tell all vertices apart by the differences of their distances.",
  ],
  strong: [
    "Strong",
    "The fewest landmarks such that a shortest path between any two vertices extends to one.",
  ],
  adjacency: [
    "Adjacency",
    "The fewest landmarks that tell all vertices apart, seeing only their own neighbours.",
  ],
  "locating-dominating": [
    "Locating-dominating",
    "The fewest landmarks such that every other vertex is next to some, no two to the same ones.",
  ],
  identifying: [
    "Identifying code",
    "The fewest landmarks such that every vertex is at or next to some, no two to the same ones.",
  ],
};

/** @typedef {keyof typeof VARIANTS} Variant */

/** @param {Pick<import("./state/document.js").Document, "variant" | "times" | "truncate" | "lengths">} asked */
export function meaningOf({ variant, times, truncate, lengths }) {
  const changes = [
    times > 1 && `It must be done ${times} times over.`,
    truncate.trim() && `A landmark sees no farther than ${truncate.trim()}.`,
    lengths && "Distances add up lengths.",
  ];
  return [VARIANTS[variant][1], ...changes.filter(Boolean)].join(" ");
}
