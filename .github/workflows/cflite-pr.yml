name: ClusterFuzzLite, pull requests
on:
  pull_request:
# One sanitizer only: artifacts are not named by sanitizer, so two jobs would lose the corpus or a crash of one.
permissions: read-all
jobs:
  code-change:
    runs-on: ubuntu-latest
    steps:
      # ClusterFuzzLite reads base_os_version from the workspace before it clones.
      - uses: actions/checkout@v4
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c++
          github-token: ${{ secrets.GITHUB_TOKEN }}
          sanitizer: address
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          github-token: ${{ secrets.GITHUB_TOKEN }}
          sanitizer: address
          mode: code-change
          fuzz-seconds: 600
