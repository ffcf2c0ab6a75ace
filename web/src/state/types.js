// What the worker answers (see pycore/bridge), and what the page keeps.

/**
 * @typedef {string[]} Subject A vertex, or the two ends of an edge.
 *
 * @typedef {object} Option As pycore/options.py describes it.
 * @property {keyof import("./document.js").Document} key
 * @property {string} group
 * @property {string} kind
 * @property {string} label
 * @property {string} hint
 * @property {string} section
 * @property {string} example
 * @property {string} needs
 * @property {Record<string, string>} choices
 * @property {unknown} default
 *
 * @typedef {object} Action A remedy. It changes the document, or leads to a control or a dialog.
 * @property {string} label
 * @property {Partial<import("./document.js").Document>} [patch]
 * @property {string} [control]
 * @property {string[]} [choices]
 * @property {string} [opens]
 * @typedef {(string | Action)[]} Sentence
 *
 * @typedef {{names: string[], ends: number[], arrows: number}} Network Two ends a link, the one-way first.
 *
 * @typedef {{points: Float32Array, width: number, height: number, linkLength: number}} Placed
 *
 * @typedef {object} Picture
 * @property {string} reading
 * @property {boolean} directionIsOpen The text does not say whether it is directed.
 * @property {number} size
 * @property {number} position Which of the text's graphs this is.
 * @property {number} graphs
 * @property {string} row Which of several graphs this is, in words.
 * @property {string[]} features
 * @property {string | null} rules The same text, with a named family's rules in its place.
 * @property {string[] | null} names Null if the graph is too large to draw.
 * @property {[number[], number[]][] | null} links For each vertex, its one-way and two-way links.
 * @property {Network | null} network For a graph that is too large for `names` and `links`.
 * @property {number[] | null} points x and y of each vertex, from the file or the textbook.
 * @property {string} summary
 * @property {string[] | null} roles In a Hitting Set DAG.
 * @property {{operators: string, leaves: string[]} | null} cotree Nodes in post-order, as digits.
 * @property {{vertices: string[], shape: string, reason: string} | null} forbidden
 *
 * @typedef {object} Result The keys of `metricdim solve --json` that the page reads.
 * @property {number | null} dimension
 * @property {boolean} optimal
 * @property {boolean} constrained
 * @property {string[]} resolving_set
 * @property {string[]} warnings
 * @property {string | null} stopped
 * @property {string[][]} [partition]
 * @property {Record<string, string>} [weights] Fractions.
 * @property {string | null} [fractional_dimension]
 * @property {number} [cost]
 * @property {number} [within]
 * @property {Placement[]} [curve]
 *
 * @typedef {{budget: number, lower_bound: number | null, within: number | null, resolving_set: string[]}} Placement
 *
 * @typedef {object} Answer
 * @property {string} quantity
 * @property {string} proof
 * @property {boolean} isComplete Nothing is left to prove, on the curve either.
 * @property {boolean} isPlain It is one of the minimum sets of a covering, which can be counted.
 * @property {boolean} hasReason
 * @property {boolean} hasSteps Merge found it, and can be stepped through.
 * @property {number} lower
 * @property {number} upper
 * @property {Sentence[]} notes Those of the result's warnings that the page shows.
 * @property {Result} result
 * @property {string[] | null} hittingSet
 *
 * @typedef {{message: string, parts?: Sentence, line?: number | null, column?: number | null, pair?: Subject[] | null, fatal?: boolean}} Problem
 * @typedef {{picture?: Picture, answer?: Answer, problem?: Problem}} Solved
 *
 * @typedef {object} Details
 * @property {string | null} count
 * @property {string} count_lower_bound
 * @property {Record<string, "every" | "some" | "none" | "unknown">} membership
 * @property {string[]} warnings
 *
 * @typedef {object} Evidence
 * @property {string[]} landmarks
 * @property {boolean} resolves
 * @property {string} verdict
 * @property {Subject[][]} groups Those that are still confused.
 * @property {Subject[]} unreached
 * @property {(number | null)[][] | null} distances By landmark, then vertex, for a drawn graph.
 * @property {string[]} columns
 * @property {[Subject, (number | null)[]][]} rows
 * @property {[number, number]} page The page, and how many there are.
 * @property {[number, number]} columnPage
 *
 * @typedef {object} MergeSet
 * @property {string} type Empty for the variants, whose sets have none.
 * @property {string[]} landmarks
 * @property {string | null} one_vertex
 * @property {string | null} two_vertex
 * @property {string | null} double_remover
 * @property {string} reason
 * @property {boolean} used
 * @typedef {{node: number, operator: string, sets: MergeSet[], settled: string[], confused: string[]}} MergeStep
 *
 * @typedef {{text: string, depth: number, pair: Subject[], vertices: string[]}} ReasonLine
 * @typedef {{kind: string, summary: string, lines: ReasonLine[]}} Reason
 *
 * @typedef {{lower: number | null, upper: number | null, reason: string, text: string}} Cell
 * @typedef {{position: number, keys: Record<string, number | string>, cells: Cell[], undecided: boolean}} TableRow
 * @typedef {Pick<Picture, "names" | "links" | "points">} Sketch
 * @typedef {object} Table
 * @property {string[]} titles One for each cell of a row.
 * @property {TableRow[]} rows Those that meet the condition.
 * @property {number} done So many graphs have been looked at.
 * @property {string[]} observations
 * @property {string | null} offer The text that asks for the theorem behind it.
 * @property {boolean} paused
 *
 * @typedef {object} Theorem
 * @property {{proven: boolean, start: number, variable: string, statement: string, set_lines: string[], proof: string, solved: Record<string, number | string>}} data
 * @property {string} latex
 * @property {number | null} remaining
 *
 * @typedef {object} Derived
 * @property {Table | null} table For a range, or a file of many graphs.
 * @property {Picture | null} picture
 * @property {Answer | null} answer
 * @property {Details | null} details
 * @property {number | null} otherDirection The value if the text is read the other way.
 * @property {Evidence | null} evidence
 * @property {MergeStep | null} merge
 * @property {string[] | null} otherSet The minimum set at `setNumber`, unless that is 0.
 * @property {Problem | null} problem
 * @property {boolean} stale The picture and the answer are for an earlier input.
 * @property {boolean} solving
 * @property {number | null} deadline When solving will stop, in milliseconds since 1970.
 * @property {boolean} working Any request is under way.
 * @property {{text: string, fraction: number} | null} loading
 * @property {string} notice
 * @property {string} certified The verdict on the certificate that this question came from.
 * @property {string} openProblem Why a link or a file was not opened.
 * @property {boolean} linked A link is open in place of the visitor's draft.
 * @property {string[]} pointed The vertices that the co-tree node or the step under the pointer is about.
 * @property {string | null} hovered The vertex of the graph that is pointed at.
 * @property {string[] | null} lookalikes Those that the landmarks do not tell from it.
 * @property {Subject[]} pointedPair What that step must tell apart.
 * @property {boolean} wantsEvidence
 * @property {boolean} cancelled What is still under way only tidies up after Cancel.
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {string | null} selected The vertex that the next click joins, when drawing by hand.
 * @property {string} search The table of distances has only the vertices with this in their name.
 * @property {number} page
 * @property {number} columnPage
 *
 * @typedef {import("./document.js").Document & Derived} State
 * @typedef {import("./store.js").Store<State>} Store
 */

export {};
