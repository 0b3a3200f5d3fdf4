name: Nightly
on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:
permissions:
  contents: read
jobs:
  fuzz:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$PWD"
      - uses: actions/cache/restore@v4
        with:
          path: build/corpus
          key: corpus-${{ github.run_id }}
          restore-keys: corpus-
      - run: ci/properties --seed "$GITHUB_RUN_ID"
      - run: ci/campaign --all --seconds 3600
      - run: ci/fuzz --merge
      - if: always()
        uses: actions/cache/save@v4
        with:
          path: build/corpus
          key: corpus-${{ github.run_id }}
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: campaign
          path: |
            build/campaign.html
            build/artifacts
            build/logs
  measure:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        script: [bench --record, bench --interfaces, site --bench, coverage, draws, sanitize, arm64, oss-fuzz]
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git bzip2
      - uses: actions/checkout@v4
      - if: startsWith(matrix.script, 'site')
        uses: mamba-org/setup-micromamba@v2
      - run: git config --global --add safe.directory "$PWD"
      - run: ci/${{ matrix.script }}
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.script }}
          path: |
            bench/history.jsonl
            build/coverage/html
            build/logs
