// ESLint checks every script but those listed in .ci/unlinted-scripts.txt, which are older than it,
// and the bundled third-party code. Run it with `make lint-scripts`.

import { readFileSync } from "node:fs";

import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";

const older = readFileSync(new URL(".ci/unlinted-scripts.txt", import.meta.url), "utf8").match(/\S+/g);

export default defineConfig([
  globalIgnores([...older, "site/assets/scripts/third-party/", "**/.venv/", "**/.*.railbook-work/", "build/", "dist/"]),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-var": "error",
      "prefer-const": ["error", { destructuring: "all" }],
      // Text from a catalog or a user must never run or be parsed as HTML: build elements with lib/dom.js.
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property }))],
    },
  },
]);
