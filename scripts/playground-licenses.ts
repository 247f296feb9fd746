// The text of the playground's licenses.txt. The playground's bundles are copies of other people's code, and so must
// carry their notices. Most are found in the packages. Those of the code that Viz.js and csv-parse embed are not, so
// they are written here and in playground/licenses.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const VIZ = "node_modules/@viz-js/viz";
/** The releases whose licences were checked. A licence can change: Graphviz 14 had version 1.0 of the EPL. */
const CHECKED_MAJOR = { graphviz: "16", expat: "2" };

const read = (...path: string[]): string => readFileSync(join(...path), "utf8").trim();

/** `inputs` are the paths of all the files that went into the bundles. */
export function playgroundLicenses(inputs: string[]): string {
  // esbuild also lists the packages that it left out, as "(disabled):path".
  const folders = new Set(
    inputs.flatMap((path) => /^(?!\(disabled\)).*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const notices = [
    "This playground is part of hayrake. It also holds the other software below, each under its own licence.",
    packageNotice("."),
    ...inputs.filter((path) => path.startsWith("src/")).flatMap((path) => banner(path) ?? []),
    ...[...folders].sort().flatMap((folder) => (folder.endsWith(VIZ) ? vizNotices(folder) : packageNotice(folder))),
    `buffer-es6 (MIT and BSD-3-Clause), in csv-parse's build for browsers\n\n${read("playground/licenses/buffer.txt")}`,
  ];
  return `${notices.join(`\n\n${"=".repeat(80)}\n\n`)}\n`;
}

function heading(folder: string): string {
  const { name, version, license } = JSON.parse(read(folder, "package.json"));
  return `${name} ${version} (${license})`;
}

function packageNotice(folder: string): string {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${folder} has no licence file. Add its notice to ${import.meta.url}.`);
  return [heading(folder), ...files.map((file) => read(folder, file))].join("\n\n");
}

/** The first comment that opens with an exclamation mark, which by custom holds a notice. */
function banner(path: string): string | undefined {
  return /\/\*!(.*?)\*\//s.exec(read(path))?.[1].trim();
}

/** The MIT licence asks for its copyright line and its terms, which are the same as ours. */
function mitLicense(copyright: string): string {
  return `${copyright}\n\n${/^Permission is hereby granted.*/ms.exec(read("LICENSE"))![0]}`;
}

function vizNotices(folder: string): string[] {
  const provenance = read(folder, "lib/provenance.json");
  const [graphviz, expat] = (["graphviz", "expat"] as const).map((name) => {
    const [url, version] = new RegExp(`https://[^"]+/${name}-([\\d.]+)\\.tar\\.gz`).exec(provenance) ?? [];
    if (version?.split(".")[0] === CHECKED_MAJOR[name]) return { url, version };
    throw new Error(`Viz.js now holds ${name} ${version}. Check its licence, and update ${import.meta.url}.`);
  });
  const [, revision] = /"vcs:revision": "(\w+)"/.exec(provenance)!;

  // Section 3.1 of the EPL asks for the statement of source, and section 3.2 for a copy of the licence.
  const graphvizNotice = `Graphviz ${graphviz.version} (EPL-2.0)

Copyright (c) 2011 AT&T Intellectual Property, and the other contributors to Graphviz. All rights reserved.

viz.js holds Graphviz as object code, as Viz.js compiled it. hayrake has not changed it, and distributes it
under the Eclipse Public License 2.0 below, and not under hayrake's own licence.

The source code of Graphviz is available under that licence, from
${graphviz.url}
and from https://graphviz.org/download/source/. The files that compile it are in
https://github.com/mdaines/viz-js/tree/${revision}/packages/viz/backend`;

  return [
    `${heading(folder)}\n\n${mitLicense(banner(join(folder, "dist/viz.js"))!)}`,
    `${graphvizNotice}\n\n${read("playground/licenses/epl-2.0.txt")}`,
    `Expat ${expat.version} (MIT), in Viz.js\n\n${read("playground/licenses/expat.txt")}`,
    `Emscripten's runtime (MIT), in Viz.js\n\n${mitLicense("Copyright (c) 2010-2014 Emscripten authors")}`,
    `musl (MIT), in Viz.js\n\n${mitLicense("Copyright (c) 2005-2020 Rich Felker, et al.")}`,
  ];
}
