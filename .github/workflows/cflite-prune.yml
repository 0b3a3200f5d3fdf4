name: ClusterFuzzLite, corpus pruning
on:
  schedule:
    - cron: "11 2 * * *"
permissions: read-all
jobs:
  prune:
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
          mode: prune
          fuzz-seconds: 600
