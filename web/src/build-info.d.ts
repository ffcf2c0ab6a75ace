/** Filled in by the bundler. */
declare const BUILD: {
  version: string;
  /** The size in bytes of each file of the Python runtime, by name. */
  sizes: Record<string, number>;
  /** For each Python package, the file name that micropip must see it under. */
  wheels: Record<string, string>;
  /** Pyodide's lock file, without packages: every wheel comes from this site. */
  lock: string;
};
/** For the service worker only: the integrity hash of each asset, by path. */
declare const ASSETS: Record<string, string>;
/** The opening example, as the solver answered it during the build. */
declare const OPENING: {
  inputs: object;
  text: string;
  picture: import("./state/types.js").Picture;
  answer: import("./state/types.js").Answer;
  evidence: import("./state/types.js").Evidence;
  details: import("./state/types.js").Details;
};
/** What Python describes once, for the command and the page. See pycore/bridge/controls.py. */
declare const CATALOGUE: {
  version: string;
  families: { section: string; usage: string; example: string; summary: string }[];
  options: import("./state/types.js").Option[];
  variants: Record<
    string,
    { meaning: string; group: string; evidence: string; times: number; refuses: string[] }
  >;
};
