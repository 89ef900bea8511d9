name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ci-${{ github.ref }}
  cancel-in-progress: true

jobs:
  linux:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # the API is compared with an earlier commit
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - name: Let Chromium make its sandbox
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: .ci/run

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        system: [macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - name: Test every module
        shell: bash
        # With CI=true a test fails where it would skip, and native code cannot run on these systems.
        run: |
          for file in $(git ls-files go.mod '*/go.mod' ':!*/testdata/*'); do
            CI=false go -C "$(dirname "$file")" test ./...
          done
