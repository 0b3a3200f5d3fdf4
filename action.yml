name: badegg conform
description: Tests a Pokémon data codec against badegg, with annotations, JUnit XML and a summary. For Linux runners.
branding:
  icon: check-circle
  color: green
inputs:
  adapter:
    description: The command that starts your adapter. Quotes work as in a shell, and nothing else does.
    required: true
  known:
    description: Your list of known failures.
  options:
    description: More options for badegg conform, such as --allow-choices or --saves DIR.
  junit:
    description: Where to write JUnit XML.
    default: badegg-conform.xml
  badegg:
    description: An installed badegg to use. Without one, the tag's release is downloaded, or else one is built and cached.
runs:
  using: composite
  steps:
    - id: release
      if: inputs.badegg == ''
      shell: bash
      run: '"$GITHUB_ACTION_PATH/ci/action" --download >>"$GITHUB_OUTPUT"'
      env:
        GITHUB_ACTION_REPOSITORY: ${{ github.action_repository }}
        GITHUB_ACTION_REF: ${{ github.action_ref }}
    - id: sources
      if: inputs.badegg == '' && steps.release.outputs.path == ''
      shell: bash
      run: '"$GITHUB_ACTION_PATH/ci/action" --cache-key >>"$GITHUB_OUTPUT"'
    # The cache is saved only after a job that passes, so a red one builds again.
    - if: steps.sources.outputs.key != ''
      uses: actions/cache@v4
      with:
        path: ${{ runner.temp }}/badegg
        key: badegg-${{ steps.sources.outputs.key }}
    - shell: bash
      run: '"$GITHUB_ACTION_PATH/ci/action"'
      env:
        BADEGG: ${{ inputs.badegg || steps.release.outputs.path }}
        INPUT_ADAPTER: ${{ inputs.adapter }}
        INPUT_KNOWN: ${{ inputs.known }}
        INPUT_OPTIONS: ${{ inputs.options }}
        INPUT_JUNIT: ${{ inputs.junit }}
    - if: failure()
      uses: actions/upload-artifact@v4
      with:
        name: badegg-failing-saves-${{ github.job }}-${{ strategy.job-index }}
        path: ${{ runner.temp }}/badegg-failing-saves
        if-no-files-found: ignore
        overwrite: true
