import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    rules: {
      // The scripts share one global scope, which tsc sees whole.
      "no-undef": "off",
      "no-unused-vars": ["error", { vars: "local" }],
      "no-irregular-whitespace": ["error", { skipStrings: true }],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
      "no-eval": "error",
      "no-var": "error",
      "no-shadow": "error",
      "prefer-const": "error",
      eqeqeq: "error",
    },
  },
  {
    files: ["tools/web/*.js", "tools/web/repair/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { "max-len": ["error", 120, { ignorePattern: 'genderRatio":' }], "max-lines-per-function": ["error", 40] },
  },
];
