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
    description: An installed badegg to use. Without one, it is built, and cached for the next run.
runs:
  using: composite
  steps:
    - id: sources
      if: inputs.badegg == ''
      shell: bash
      run: '"$GITHUB_ACTION_PATH/ci/action" --cache-key >>"$GITHUB_OUTPUT"'
    - if: inputs.badegg == ''
      uses: actions/cache@v4
      with:
        path: ${{ runner.temp }}/badegg
        key: badegg-${{ steps.sources.outputs.key }}
    # The cache is saved only after a job that passes, so a red one builds again.
    - shell: bash
      run: '"$GITHUB_ACTION_PATH/ci/action"'
      env:
        BADEGG: ${{ inputs.badegg }}
        INPUT_ADAPTER: ${{ inputs.adapter }}
        INPUT_KNOWN: ${{ inputs.known }}
        INPUT_OPTIONS: ${{ inputs.options }}
        INPUT_JUNIT: ${{ inputs.junit }}
