name: JDK Lens
description: Reports the findings that a change adds to the tests and the @since tags of a JDK.
branding:
  icon: search
  color: blue

inputs:
  base:
    description: The revision to compare with. By default it is the base of the pull request, or the commit before the push.
    default: ${{ github.event.pull_request.base.sha || github.event.before }}
  path:
    description: The JDK checkout, or a folder in it.
    default: .

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 20
    - shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --ignore-scripts && node scripts/build.mjs
    - shell: bash
      env:
        BASE: ${{ inputs.base }}
        FOLDER: ${{ inputs.path }}
      run: node "$GITHUB_ACTION_PATH/dist/jdk-lens.js" check --changed="$BASE" --format github -- "$FOLDER"
