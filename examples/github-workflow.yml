# Copy this to .github/workflows/lce.yml, and put your own build and adapter in the two marked places.
# Before the first run, put the file that `npm pack` makes of lce-recompression into a folder lce/.
# Then write the baseline and the known failures, and commit that folder:
#
#   lce verify --profile deep --cases lce/cases \
#     --known-failures lce/known.txt --update-known-failures \
#     --baseline lce/baseline.json --update-baseline -- ./adapter
name: LCE

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # Pinned, since the cases of a seed belong to one release.
  LCE_PACKAGE: ./lce/lce-recompression-0.3.0.tgz
  PROFILE: deep

jobs:
  shard:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm install --global "$LCE_PACKAGE"
      - name: Build the adapter
        # Your build:
        run: g++ -O2 -o adapter adapter.cpp
      - name: Verify a share of the plan
        # Your adapter, after the --:
        run: >-
          lce verify --profile "$PROFILE" --jobs auto
          --shard ${{ matrix.shard }}/${{ strategy.job-total }}
          --cases lce/cases --known-failures lce/known.txt
          --json shard-${{ matrix.shard }}.json -- ./adapter
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.shard }}
          path: shard-${{ matrix.shard }}.json
          overwrite: true

  # Make this job the required check: it fails if any shard failed or is missing.
  verdict:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: npm install --global "$LCE_PACKAGE"
      - uses: actions/download-artifact@v7
        with:
          pattern: shard-*
          merge-multiple: true
      - name: Join the shards
        run: >-
          lce merge shard-*.json --baseline lce/baseline.json
          --cases reports/cases --junit reports/junit.xml --html reports/lce.html
          --markdown "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: reports
          path: reports
          overwrite: true
