name: Nightly

on:
  schedule:
    - cron: '17 3 * * *'
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # The checkout is not built here, so the tests that need a build are skipped.
  real:
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      options: --init --cap-add=SYS_PTRACE --security-opt seccomp=unconfined --shm-size=1g
    timeout-minutes: 300
    steps:
      - uses: actions/checkout@v4
        with:
          path: jdk-lens
      - uses: actions/checkout@v4
        with:
          repository: openjdk/jdk21u
          ref: jdk-21.0.4-ga
          path: jdk
      - uses: actions/checkout@v4
        with:
          repository: openjdk/jtreg
          ref: jtreg-7.5.2+1
          path: jtreg
      - id: tested
        uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
      - run: git config --global --add safe.directory '*'
      # Debian's JDK runs jtreg and the sample. JDK 25 is only the JDK under test.
      - run: |
          export JDK_CHECKOUT=$GITHUB_WORKSPACE/jdk JTREG_CHECKOUT=$GITHUB_WORKSPACE/jtreg JDK25_HOME=$JAVA_HOME
          export PATH=${PATH//$JAVA_HOME\/bin:/}
          unset JAVA_HOME
          npm test -- real
        shell: bash
        working-directory: jdk-lens
