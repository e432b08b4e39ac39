name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      # The tests install these themselves only as root. The runner has Chrome and PostgreSQL.
      - run: sudo apt-get update -qq && sudo apt-get install -y -qq nginx-light pgbouncer
      - run: bash .ci/run
