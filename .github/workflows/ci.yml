name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Debian has jtreg7 and googletest, and in a container `npm test` is root and installs them itself.
    container:
      image: node:20-bookworm
      options: --init --cap-add=SYS_PTRACE --security-opt seccomp=unconfined --shm-size=1g
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: npm test
      - run: npm run package
      - uses: actions/upload-artifact@v4
        with:
          name: jdk-lens-vsix
          path: '*.vsix'
