# Runs `make test`. pages.yml calls this too, before it publishes.
name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:
    inputs:
      keep-site:
        description: Upload the dist/ that passed the tests, for GitHub Pages.
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - uses: actions/cache@v5
        with:
          path: |
            .tools
            ~/.cargo/registry
          key: tools-${{ runner.os }}-${{ hashFiles('**/Cargo.lock', 'tools/setup.sh') }}
      - run: make test
      - if: inputs.keep-site
        uses: actions/upload-pages-artifact@v5
        with:
          path: dist
