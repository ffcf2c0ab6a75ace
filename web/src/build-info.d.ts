/** Filled in by the bundler. */
declare const BUILD: {
  version: string;
  /** The size in bytes of each file of the Python runtime, by name. */
  sizes: Record<string, number>;
  /** Each Python package: its file of bytecode, and the name that micropip must see it under. */
  packages: Record<string, { file: string; wheel: string }>;
  /** Pyodide's lock file, without packages: every wheel comes from this site. */
  lock: string;
};
/** For the service worker only: the integrity hash of each asset, by path. */
declare const ASSETS: Record<string, string>;
/** The worker that head-start.js has started, until the engine takes it. */
declare var headStart: { worker: Worker; backlog: Event[] } | undefined;
/** What `metricdim families` lists. */
declare const FAMILIES: { section: string; usage: string; example: string; summary: string }[];
