// Usage: node bundle.js JOB_JSON, where the job has entryPoints, outdir and define for esbuild.
import { build } from "esbuild";

await build({
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2022",
  entryNames: "[name]",
  logLevel: "warning",
  ...JSON.parse(process.argv[2]),
});
