name: CI
on:
  push:
  pull_request:
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 90
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git bzip2
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: git config --global --add safe.directory "$PWD"
      - name: Tests, a short campaign and the linters
        run: .ci/run
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: findings
          path: |
            build/artifacts
            build/logs
  windows:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: ci/windows
  # Nobody has tried badegg on macOS, so a failure here stops nothing.
  macos:
    runs-on: macos-latest
    continue-on-error: true
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: brew install cli11 fmt highway libmd nlohmann-json utf8cpp utf8proc
      - run: cmake -S . -B build/plain -DCMAKE_PREFIX_PATH="$(brew --prefix)" && cmake --build build/plain -j 3
      - run: cmake --install build/plain --prefix installed
      - run: installed/bin/badegg verify && installed/bin/badegg conform -- installed/bin/badegg adapter
