// Finds code that may change a model's fields: decorators, validators and settings sources.

import type { Node } from 'web-tree-sitter'
import { doubtAt } from '../../../kit/rows/vocabulary.js'
import type { Doubt } from '../../../model/index.js'
import { argumentsAt, calledName } from '../calls.js'
import type { Site } from '../names.js'
import { at, boundOf, meaningAt, siteIn } from '../names.js'
import type { Scope } from '../scopes.js'
import { calleeOf, decoratorsOf } from '../syntax.js'

const PLAIN_DECORATOR =
  /^(?:(?:typing|typing_extensions|functools|warnings|dataclasses|pydantic)\.|dataclass$|beartype\b|typeguard\.)/
/** `cls.model_fields["a"] = …`, `field.default = 1`, `create_model(…)`. */
const REWRITES =
  /\b(?:model_fields|__fields__|__annotations__|__dataclass_fields__|model_config)\b.*?(?:\] *=(?!=)|\.(?:update|pop)\()|\.(?:default|alias|annotation) *=(?!=)|\b(?:create_model|make_dataclass|model_rebuild)\b/

/** Whether a decorator leaves the fields alone, judged by its body or, for a library's, by its name. */
function isPlain(decorator: Site): boolean {
  const name = calledName(decorator)
  const own = boundOf(meaningAt(at(decorator, calleeOf(decorator.node))))?.inner
  if (own) return !REWRITES.test(own.body.text)
  return PLAIN_DECORATOR.test(name) || (name.startsWith('dataclasses_json.') && argumentsAt(decorator).named.size === 0)
}

export const decoratorsOn = (scope: Scope): Site[] =>
  decoratorsOf(scope.definition?.node ?? scope.node).map((node) => siteIn(scope, node))

export const decoratorDoubts = (classes: Scope[]): Doubt[] =>
  classes
    .flatMap(decoratorsOn)
    .filter((decorator) => !isPlain(decorator))
    .map((site) =>
      doubtAt(site, `the decorator "${calleeOf(site.node).text}" may change the fields`, [
        'key',
        'env',
        'default',
        'required',
      ]),
    )

/** `@model_validator(mode="before")` and `@root_validator(pre=True)`. */
const RUNS_FIRST = /^@(?:\w+\.)?(?:model_validator\([^)]*["'](?:before|wrap)["']|root_validator\([^)]*\bpre *= *True)/m

/** A validator that runs before the fields are read, or an `__init__`, may supply a key that the user left out. */
export function supplierDoubts(classes: Scope[], names: string[]): Doubt[] {
  const name = names.map((text) => text.replace(/\W/g, '.')).join('|')
  // `data["port"] = …`, `.setdefault("port", …)`, `{"port": …}`, `super().__init__(port=…)`.
  const supplies = new RegExp(
    String.raw`\[["'](?:${name})["']\] *=(?!=)|\.setdefault\(\s*["'](?:${name})["']|["'](?:${name})["'] *:|\.__init__\((?:[^()]*, *)?(?:${name})=`,
  )
  return classes.flatMap(({ bounds, source }) =>
    bounds
      .filter((bound) => bound.kind === 'function' && (bound.name === '__init__' || RUNS_FIRST.test(bound.node.text)))
      .filter(({ node }) => supplies.test(node.text))
      .map(({ name, node }) =>
        doubtAt({ source, node }, `"${name}" may supply a key that is left out`, ['default', 'required']),
      ),
  )
}

/** Doubts about code that may disable or rename a settings class's environment variables. */
export function variableDoubts(classes: Scope[]): Doubt[] {
  const owners = classes.flatMap((scope) => [scope, scope.names.get('Config')?.at(-1)?.inner ?? []].flat())
  const chooser = owners
    .flatMap(({ bounds }) => bounds)
    .findLast(({ name }) => name.endsWith('customise_sources'))?.inner
  const dropsVariables = chooser && !/\benv_settings\b|\bsuper\(\)/.test(chooser.body.text)
  const { source, path } = classes.at(-1) as Scope
  const calls = /\b_(?:env_prefix|env_nested_|case_sensitive)/.test(source.text)
    ? source.root.descendantsOfType('call')
    : []
  const isOwnInit = (call: Node) =>
    calleeOf(call).text === 'super().__init__' &&
    classes.some(
      ({ source: own, node }) => own === source && node.startIndex < call.startIndex && call.endIndex <= node.endIndex,
    )
  const overriding = calls.filter(
    (node) =>
      (calleeOf(node).text === path.at(-1) || isOwnInit(node)) &&
      [...argumentsAt({ source, node }).named.keys()].some((name) =>
        /^_(?:env_prefix|env_nested_|case_sensitive)/.test(name),
      ),
  )
  return [
    ...(dropsVariables ? [doubtAt(chooser, `"${chooser.path.at(-1)}" does not use "env_settings"`, ['env'])] : []),
    ...overriding.map((node) => doubtAt({ source, node }, 'the call renames the variables', ['env'])),
  ]
}
