name: sourcetable
description: Check that the tables in your markdown match the source code, and annotate the lines that don't
branding:
  icon: grid
  color: blue

inputs:
  command:
    description: "`check` verifies the requests in your pages; `scan` finds drift in docs that have none"
    default: check
  paths:
    description: Pages, globs or folders, separated by spaces; or one on each line, where a name holds a space
    default: .
  strict:
    description: With `true`, warnings fail `check` too
    default: "false"

runs:
  using: composite
  steps:
    # From the action's own files, so that the ref in `uses` is the version that runs, and your repository needs no Node project.
    - name: Build sourcetable
      shell: bash
      env:
        ACTION_PATH: ${{ github.action_path }}
      run: |
        cd "$ACTION_PATH"
        if [ ! -f dist/cli.cjs ]; then
          npm ci --include=dev --ignore-scripts --no-audit --no-fund
          npm run --silent build:code
        fi

    - name: Run sourcetable
      shell: bash
      env:
        ACTION_PATH: ${{ github.action_path }}
        COMMAND: ${{ inputs.command }}
        PATHS: ${{ inputs.paths }}
        STRICT: ${{ inputs.strict }}
      run: |
        case "$COMMAND $STRICT" in
          'check false' | 'scan false') options=(--format github) ;;
          'check true') options=(--format github --strict) ;;
          *)
            echo '::error::Set command to check or scan, and strict to true (for check only) or false.'
            exit 2
            ;;
        esac
        # The command expands globs itself, and leaves out what git ignores.
        set -o noglob
        if [[ "$PATHS" == *$'\n'* ]]; then IFS=$'\n'; fi
        # shellcheck disable=SC2086
        node "$ACTION_PATH/dist/cli.cjs" "$COMMAND" "${options[@]}" -- $PATHS
