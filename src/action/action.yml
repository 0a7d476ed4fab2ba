name: dma-tck
description: Runs dma-tck, shows its verdict in the job's summary, and keeps its reports.
inputs:
  command:
    description: Shell commands that call dma-tck.
    required: true
  reports:
    description: The folder to which the command writes its reports.
    default: target/dma-tck
  artifact:
    description: The name of the artifact with the reports, before the attempt's number.
    default: dma-tck
runs:
  using: composite
  steps:
    - uses: actions/setup-java@v5
      with:
        distribution: temurin
        java-version: 17
    - run: bash "$GITHUB_ACTION_PATH/gate"
      shell: bash
      env:
        COMMAND: ${{ inputs.command }}
        REPORTS: ${{ inputs.reports }}
    - uses: actions/upload-artifact@v7
      if: ${{ !cancelled() }}
      with:
        name: ${{ inputs.artifact }}-${{ github.run_attempt }}
        path: ${{ inputs.reports }}
