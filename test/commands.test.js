import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { jsonSchemas } from "../src/exports/json-schemas.ts";
import { extractModel } from "../src/index.ts";
import { elementsWithin, plainText } from "../src/markup/hast.ts";
import { parseMarkdown } from "../src/markup/markdown/parse.ts";
import { cli, makeFolder, makeRepository, ROOT, SAMPLE } from "./support/project.js";
import { listFiles } from "./support/site-files.js";

const read = (...path) => readFileSync(join(...path), "utf8");

test.each([
  [["build", "nowhere"], {}, 'cannot open "nowhere": no such file or folder'],
  [["build", "a.gd"], { "a.gd": "" }, "is a file"],
  [["check"], { "a.txt": "" }, "found no GDScript (.gd) files"],
  [["build", "--stirct"], {}, "unknown option '--stirct'"],
  [
    ["extract", "--format", "pdf", "--out", "o"],
    {},
    "Allowed choices are json, godot-xml, markdown",
  ],
  [["check", "--min-coverage", "lots"], {}, "Give a number from 0 to 100"],
  [
    ["build"],
    { "a.gd": "", "gdscribe.json": '{\n  "titel": "x"\n}' },
    'gdscribe.json:2:3: error: unknown key "titel"; did you mean "title"?',
  ],
  [
    ["check"],
    { "a.gd": "", "gdscribe.json": '{"rules": {"broken-link": "loud"}}' },
    '"rules.broken-link": expected one of',
  ],
  [["build"], { "a.gd": "", "gdscribe.json": { guides: "manual" } }, 'there is no folder "manual"'],
  [["build", "--out", "a.gd/site"], { "a.gd": "" }, 'cannot write to "a.gd/site"'],
  [
    ["build", "--out", "mine"],
    { "a.gd": "", "mine/notes.txt": "" },
    "holds files that gdscribe did not write",
  ],
  [
    ["extract", "--format", "json", "--out", "site"],
    { "a.gd": "", "site/.gdscribe": { site: ["model.json"] } },
    'holds the "model.json" of gdscribe\'s site output',
  ],
  [["diff", "v9"], { "a.gd": "" }, '"v9" is no folder, JSON model or git ref'],
  [["diff", "m.json"], { "a.gd": "", "m.json": { schemaVersion: 2 } }, "needs a newer gdscribe"],
])("%j cannot run, and says why", async (args, files, message) => {
  const { status, stderr } = await cli(args, { cwd: makeFolder(files) });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(2);
});

test("serve refuses a port that is in use", async () => {
  const server = createServer();
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const { status, stderr } = await cli(["serve", SAMPLE, "--port", String(server.address().port)]);
  server.close();
  expect([status, stderr]).toEqual([2, expect.stringContaining("it is in use")]);
});

describe("check", () => {
  const FILES = {
    "a.gd":
      "class_name A\n## A class.\n\n## See [Nope].\nvar a\n## [b]Open.\nvar b\nvar c\nvar _d\n",
  };
  const check = (files, ...args) => cli(["check", ...args], { cwd: makeFolder(files) });

  test("shows each finding with its source line, and the coverage", async () => {
    const { status, stdout, stderr } = await check(FILES);
    expect(stderr).toMatch(
      /^a.gd:4:8: error: \[Nope\] names no class.*\[broken-reference\]\n {4}4 \| ## See \[Nope\].\n {6}\| {8}\^\n/,
    );
    expect(stdout).toMatch(/75.0% +3\/4 {2}A\n/);
    expect(status).toBe(1);
  });

  test.each([
    [{ "broken-reference": "warning" }, [], 0],
    [{ "broken-reference": "off" }, ["--strict"], 1],
    [
      { "broken-reference": "off", "unbalanced-tag": "off" },
      ["--strict", "--min-coverage", "75"],
      0,
    ],
    [{ "broken-reference": "off" }, ["--min-coverage", "75.1"], 1],
    [{ "broken-reference": "off", "missing-comment": "error" }, [], 1],
  ])("with the rules %j and %j exits with %i", async (rules, flags, status) => {
    expect((await check({ ...FILES, "gdscribe.json": { rules } }, ...flags)).status).toBe(status);
  });

  test("writes JSON", async () => {
    expect(JSON.parse((await check(FILES, "--format", "json")).stdout)).toMatchObject({
      passed: false,
      diagnostics: [
        { path: "a.gd", line: 4, column: 8, severity: "error", rule: "broken-reference" },
        { severity: "warning" },
      ],
      coverage: { percent: 75, classes: [{ name: "A", documented: 3, total: 4 }] },
    });
  });

  test("writes annotations that a file's name cannot forge", async () => {
    const { stdout } = await check({ "a,b%\n::error::x.gd": "## [Nope]\n" }, "--format", "github");
    expect(stdout.split("\n").filter((line) => line.startsWith("::"))).toEqual([
      expect.stringMatching(
        /^::error file=a%2Cb%25%0A%3A%3Aerror%3A%3Ax.gd,line=1,col=4,title=broken-reference::/,
      ),
    ]);
  });

  test("--include and --exclude narrow the scripts", async () => {
    const files = {
      "a/one.gd": "class_name One",
      "a/two_test.gd": "class_name Two",
      "b/three.gd": "class_name Three",
      "a/old/.gdignore": "",
      "a/old/four.gd": "class_name Four",
    };
    const { stdout } = await check(
      files,
      "--format",
      "json",
      "--include",
      "a",
      "--exclude",
      "*_test.gd",
    );
    expect(JSON.parse(stdout).coverage.classes.map(({ name }) => name)).toEqual(["One"]);
  });
});

describe("extract", () => {
  test("the published schemas are up to date, and the sample's files follow them", async () => {
    const out = join(makeFolder(), "out");
    await cli(["extract", SAMPLE, "--format", "json", "--out", out]);
    const data = {
      "model.schema.json": read(out, "model.json"),
      "gdscribe.schema.json": read(SAMPLE, "gdscribe.json"),
    };
    for (const [name, schema] of Object.entries(jsonSchemas())) {
      expect(JSON.parse(read(ROOT, "schemas", name))).toEqual(schema);
      const validate = new Ajv({ strict: false }).compile(schema);
      expect([validate(JSON.parse(data[name])), validate({ title: 1 })]).toEqual([true, false]);
    }
    expect(await extractModel({ path: SAMPLE })).toEqual(JSON.parse(data["model.schema.json"]));
  });

  test("every link of the Markdown leads to a file and an anchor", async () => {
    const out = join(makeFolder(), "out");
    await cli(["extract", SAMPLE, "--format", "markdown", "--out", out]);
    const files = listFiles(out).filter((name) => name.endsWith(".md"));
    const elements = new Map(
      files.map((name) => [
        name,
        elementsWithin(parseMarkdown(read(out, name)).nodes).map(({ properties }) => properties),
      ]),
    );
    const links = [...elements.values()]
      .flat()
      .flatMap(({ href }) => (href && !href.startsWith("https:") ? href : []));
    expect(links).toContain("BaseModule.md#method-_initialize");
    expect(
      links
        .map((link) => link.split("#"))
        .filter(([file, id]) => !elements.get(file)?.some((found) => found.id === id)),
    ).toEqual([]);
  });

  test("text stays text in the Markdown", async () => {
    const prose = "<script>{a}</script> *b* _c_ [d](e) ~~f~~ &amp; a|b \\";
    const cwd = makeFolder({ "a.gd": `class_name A\n## # ${prose}\n` });
    await cli(["extract", "--format", "markdown", "--out", "out"], { cwd });
    expect(read(cwd, "out", "A.md")).not.toMatch(/<script|\{/);
    expect(plainText(parseMarkdown(read(cwd, "out", "A.md")).nodes)).toContain(`# ${prose}`);
  });
});

describe("diff", () => {
  const release = (version, members) => ({
    "addons/kit/plugin.cfg": `[plugin]\nversion="${version}"`,
    "addons/kit/a.gd": `class_name A\n${members}`,
  });
  const cwd = makeFolder(
    release("1.2.0", "var b"),
    makeRepository({ v1: release("1.1.0", "var a"), v2: release("1.2.0", "var a\nvar b") }),
  );

  test("compares a ref with the working tree", async () => {
    const { status, stdout } = await cli(["diff", "v2", "--fail-on-breaking"], { cwd });
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(/Breaking\n {2}removed variable A.a\n[^]*Next version: 2.0.0/),
    ]);
  });

  test("compares two refs", async () => {
    const { status, stdout } = await cli(
      ["diff", "v1", "v2", "--fail-on-breaking", "--format", "json"],
      { cwd },
    );
    expect(JSON.parse(stdout)).toMatchObject({
      breaking: false,
      advice: { raise: "minor", next: "1.2.0" },
      changes: [{ change: "added", name: "A.b" }],
    });
    expect(status).toBe(0);
  });

  test("opens a stored model of schemaVersion 1", async () => {
    const fixtures = join(ROOT, "test", "fixtures");
    const { stdout } = await cli([
      "diff",
      join(fixtures, "model-v1.json"),
      join(fixtures, "conformance", "project"),
      "--format",
      "markdown",
    ]);
    expect(stdout).toContain("No changes to the public API. Next version: v3-beta3");
  });
});

test("init writes a configuration and a workflow, and overwrites nothing", async () => {
  const cwd = makeRepository({ v1: { "addons/my kit/a.gd": "" } });
  await cli(["init", "addons/my kit", "--github-pages"], { cwd });
  const { steps } = parseYaml(read(cwd, ".github/workflows/docs.yml")).jobs.publish;
  expect(steps.find(({ run }) => run).env).toMatchObject({ DOCUMENTED: "./addons/my kit" });
  expect((await cli(["check", "addons/my kit"], { cwd })).status).toBe(0);

  makeFolder({ "addons/my kit/gdscribe.json": '{"title":"Mine"}' }, cwd);
  expect((await cli(["init", "addons/my kit"], { cwd })).stdout).toContain("Kept");
  expect([
    read(cwd, "addons/my kit/gdscribe.json"),
    existsSync(join(cwd, "gdscribe.json")),
  ]).toEqual(['{"title":"Mine"}', false]);
});

test("only build and serve load Astro", async () => {
  const hook =
    'export function resolve(id, context, next) { if (id === "astro") throw new Error("loads Astro"); return next(id, context); }';
  const cwd = makeFolder({
    "a.gd": "class_name A",
    "README.md": "# A",
    "hook.mjs": hook,
    "use.mjs": 'import { register } from "node:module"; register("./hook.mjs", import.meta.url);',
  });
  const run = (args) =>
    cli(args, {
      cwd,
      env: { ...process.env, NODE_OPTIONS: `--import=${pathToFileURL(join(cwd, "use.mjs"))}` },
    });
  for (const args of [
    ["check"],
    ["diff", "."],
    ["init"],
    ["extract", "--format", "markdown", "--out", "out"],
  ])
    expect((await run(args)).status).toBe(0);
  expect((await run(["build"])).stderr).toContain("loads Astro");
});
