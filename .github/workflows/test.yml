# This workflow has not been run on a hosted service yet. On Linux, .ci/run does the same checks.
name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - name: Check, as root so that dev.py can install Qt's libraries and the test tools
        if: runner.os == 'Linux'
        run: sudo --preserve-env=LD_LIBRARY_PATH "$(command -v python)" dev.py test
      - name: Check
        if: runner.os != 'Linux'
        run: python dev.py test
