// The examples by purpose. The build makes their thumbnails.

const FLOOR = `# Rooms, and the doors between them
lobby -- hall -- office -- archive
hall -- kitchen -- store -- dock
hall -- lab -- workshop -- dock
lobby -- cafe -- kitchen
lab -- office
`;

/** @type {Record<string, [title: string, point: string, Partial<import("../state/document.js").Document>][]>} */
export const EXAMPLES = {
  "Learn what it is": [
    ["Petersen graph", "Three landmarks do. Try to manage with two.", { text: "petersen\n" }],
    ["A grid", "Two corners act as coordinates.", { text: "grid(4, 6)\n" }],
    [
      "A tree",
      "All legs at a branching but one need a landmark.",
      { text: "random_tree(24, 3)\n" },
    ],
    [
      "Draw your own",
      "Click to add vertices, and join them.",
      { text: "a -- b -- c\n", tool: "draw" },
    ],
    [
      "The three rules",
      "Change “Unreachable”, and the answer changes.",
      { text: "(a >> b) + c\n" },
    ],
    [
      "A hard one",
      "Watch the bounds close on a random graph.",
      { text: "random_graph(100, 0.1, 1)\n" },
    ],
  ],
  "Study a family": [
    ["A whole family", "A table, a plot and the pattern.", { text: "GP(n, 2) for n in 5..40\n" }],
    ["A theorem", "The dimension for every n, with its proof.", { text: "GP(n, 2) for n >= 5\n" }],
    [
      "Your own family",
      "Rules for the edges, as in a paper.",
      { text: "u_i -- u_{i+1}, u_i -- v_i, v_i -- v_{i+2} for i mod n\nfor n in 5..20\n" },
    ],
    [
      "A whole class",
      "Where do edges need fewer landmarks than vertices?",
      { text: "connected_graphs(7)\n", where: "edge < metric", compare: ["edge"] },
    ],
    ["A product", "Operations nest, as in papers.", { text: "C5 □ P3\n" }],
    [
      "Several graphs",
      "The connected graphs on four vertices, in graph6.",
      { text: "CF\nCU\nCV\nC]\nC^\nC~\n" },
    ],
  ],
  "Place sensors": [
    [
      "Placing sensors",
      "One is in the lobby already, and none can go in the archive.",
      { text: FLOOR, require: ["lobby"], forbid: ["archive"] },
    ],
    [
      "A budget",
      "How closely do a few rough sensors find a vertex?",
      { text: "hexagonal_lattice(3, 4)\n", tolerance: "1", budget: "8" },
    ],
    [
      "Les Misérables",
      "Characters with the same company need landmarks.",
      { text: "les_miserables\n" },
    ],
  ],
  "Follow the paper": [
    ["The paper’s Example 1", "Step through Merge on a directed co-graph.", { step: 2 }],
    [
      "A larger co-graph",
      "Point at the co-tree to light its vertices.",
      { text: "random_cograph(16, 5)\n" },
    ],
    [
      "Not a co-graph",
      "Three vertices are the proof.",
      { text: "a -> b -> c -> d -> a\na -- e -- c\n", showsForbidden: true },
    ],
    ["Hitting Set", "The reduction to a DAG, and why it needs a repair.", { mode: "sets" }],
  ],
};
