name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # The end-to-end tests then fail, instead of falling back to a browser, without Electron.
      FLYPORT_TEST_HOST: electron
      FLYPORT_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm

      - name: Install the tests' tools on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y socat python3-pyftpdlib xvfb
          # Ubuntu otherwise denies Chromium's sandbox to a binary that has no AppArmor profile.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - if: runner.os != 'Linux'
        uses: actions/setup-python@v6
        with:
          python-version: '3.11'
      - name: Install the tests' FTP server
        if: runner.os != 'Linux'
        run: python -m pip install pyftpdlib

      - run: npm ci
      - name: Check that the API reference is committed as built
        run: git diff --exit-code -- docs
      - name: Fetch Electron's binary
        run: node node_modules/electron/install.js
      - name: Test
        run: ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum --server-args="-screen 0 1920x1080x24"' || '' }} npm test
      - if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: test-results-${{ runner.os }}
          path: test-results

      - run: npm run package
      - uses: actions/upload-artifact@v6
        with:
          name: flyport-ide-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.AppImage
            release/*.deb
