name: Campaign

on:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:
    inputs:
      seed:
        description: The seed; by default, the number of this run
      programs:
        description: How many programs of each language, over all shards
        default: "200000"

permissions:
  contents: read

env:
  # Every shard must have the same seed, and the run's number is the same in each.
  SEED: ${{ inputs.seed || github.run_id }}
  PROGRAMS: ${{ inputs.programs || '200000' }}

jobs:
  shard:
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4, 5, 6, 7, 8]
    runs-on: ubuntu-24.04
    timeout-minutes: 180
    env:
      SHARD: ${{ matrix.shard }}
      SHARDS: ${{ strategy.job-total }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - run: go build ./cmd/unwind
      - run: ./unwind check --seed "$SEED" --programs "$PROGRAMS" --shard "$SHARD/$SHARDS" --json >"shard-$SHARD.json"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }} # the report of a failure is the one that matters
        with:
          name: shard-${{ matrix.shard }}
          path: shard-${{ matrix.shard }}.json

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - uses: actions/download-artifact@v5
        with:
          pattern: shard-*
          path: reports
          merge-multiple: true
      - run: go build ./cmd/unwind
      - run: ./unwind merge reports/*.json >campaign.json
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: campaign
          path: campaign.json
