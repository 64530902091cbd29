/** What other tools read from comments. None of it describes a member. */

/** Tools whose markers are their name, a colon, and a verb such as `disable`. */
const TOOLS =
  'pylint|pyright|pytype|pyre|mypy|ty|ruff|flake8|isort|fmt|yapf|autopep8|tslint|swiftlint|swiftformat|rubocop|standard|steep|phpcs|phpstan|psalm|revive|lint|go|buf|cspell|cSpell|spell-checker|spellchecker|codespell|typos|ktlint|checkov|tfsec|trivy|luacheck|selene|stylua|scalastyle|scalafix|format|credo|solhint|periphery|exhaustive|gocyclo|dart|coverage|sourcery|pyrefly|basedpyright|zizmor|kics-scan|terrascan'
const VERBS = String.raw`dis|en|ig|no|on\b|off\b|ok\b|skip|gen|embed|build|lint|todo|file-|words|allow`

const MARKERS = [
  String.raw`sourcetable-ignore\b`,
  String.raw`(?:noqa|nolint|nosec|#nosec|nosemgrep|NOSONAR|NOPMD)\b|NOLINT|(?:lgtm|codeql) ?\[|gitleaks:allow`,
  `(?:eslint|stylelint|solhint|markdownlint)-(?:disable|enable)|(?:prettier|biome|deno-lint|deno-fmt|dprint|oxlint|swift-format|tflint|terraform-docs|pyre)-(?:ignore|disable|fixme)`,
  String.raw`@ts-(?:ignore|expect-error|nocheck)|(?:istanbul|c8|v8|node:coverage) ignore|[@#]__(?:PURE|NO_SIDE_EFFECTS)__|\$Flow(?:FixMe|Ignore)`,
  'type: ?ignore|pragma: |IWYU pragma:|cppcheck-suppress|(?:LCOV|GCOVR)_EXCL_|coverity\\[|CHECKSTYLE[:.]',
  // `format: no spaces` and `standard: enables it` are prose, so names that are also words need the verb as a whole word.
  `(?!(?:format|standard|dart|coverage|ty|exhaustive): ?(?!(?:disable|enable|ignore|on|off)(?:$|[-[]| [A-Z])))(?:${TOOLS}): ?(?:${VERBS})`,
  String.raw`ignore(?:_for_file)?: [a-z]+_[a-z_]+|@(?:phpstan-ignore|psalm-suppress|codeCoverageIgnore|codingStandardsIgnore)|no critic\b`,
  String.raw`skipcq\b|hadolint ignore=|x-release-please-|\{"\$imagepolicy":|webpack[A-Z]\w+: |@vite-ignore`,
  'clang-format o|shellcheck (?:disable|source)|ReSharper (?:disable|restore)|noinspection |@formatter:o|yamllint (?:dis|en)able|-\\*- ',
  String.raw`\+kubebuilder:|\+optional$|\+k8s:`,
]

/** A marker with the rest of its line: at the start of a comment, or after a second `#` or `//` in it. */
export const PRAGMA = new RegExp(String.raw`(?:^\s*|\s+(?:#|//)\s*)(?:${MARKERS.join('|')}).*$`)
