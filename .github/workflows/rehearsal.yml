name: Rehearsal

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: rehearsal-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  rehearse:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
          # It also deploys release 1.
          fetch-depth: 0
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: "17"
          cache: maven
      - name: Allow user namespaces, which Ubuntu restricts
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      # The runner comes with conda.
      - run: infra/rehearse
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: rehearsal-logs
          path: infra/target/rehearsal/logs
