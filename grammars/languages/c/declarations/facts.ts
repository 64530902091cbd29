import type { Attribute, Declaration, Gap, Member, Source } from '../../../model/index.js'
import { stringOf } from '../../../model/values.js'
import { macrosNamed } from '../preprocessor/builds.js'
import { conditionsOf } from '../preprocessor/conditions.js'
import type { Include } from '../preprocessor/scan.js'
import { spell, type Token } from '../preprocessor/tokens.js'
import type { Annotation } from '../syntax/annotations.js'
import type { Entity } from '../syntax/entities.js'
import { pathOf, type Scope, shortPathOf } from '../syntax/scope.js'
import { valueAt } from '../values/value-at.js'

/** Whether a macro expands to the `deprecated` attribute, judged by its name or any of its definitions. */
function deprecates(source: Source, { qualified, name }: Annotation): boolean {
  const says = (text: string) => /deprecat/i.test(text) && !/no.?deprecat|undeprecat|ignore|suppress/i.test(text)
  const isMacro = name.text === qualified && /^[A-Z_]/.test(qualified)
  return says(qualified) || (isMacro && macrosNamed(source, qualified).some(({ body }) => says(spell(body))))
}

/** The attributes of a member, and the deprecation that one of them states. */
export function annotated(source: Source, annotations: Annotation[]): Pick<Member, 'attributes' | 'deprecated'> {
  if (annotations.length === 0) return {}
  const attributes = annotations.map(
    ({ qualified, args, name: { at, guards } }): Attribute => ({
      name: qualified,
      // Evaluated lazily: a name in `A API_AVAILABLE(ios(13))` is looked up in the enum that is still being read.
      args: args.map((tokens) => ({
        text: spell(tokens),
        get value() {
          return valueAt(tokens, { source, at, guards, scope: [] })
        },
      })),
    }),
  )
  const deprecation = attributes[annotations.findIndex((annotation) => deprecates(source, annotation))]
  if (!deprecation) return { attributes }
  const note = stringOf(deprecation.args.findLast(({ text }) => /^@?"/.test(text))?.value) ?? ''
  const replaced = deprecation.name.endsWith('WITH_REPLACEMENT') && note !== ''
  return { attributes, deprecated: replaced ? `Use \`${note}\`.` : note }
}

/** The facts common to every declared name's row; undefined if no build has the name. */
export function memberOf(source: Source, { name, names, statement, annotations }: Entity): Member | undefined {
  const conditions = conditionsOf(source, name.guards)
  if (!conditions) return undefined
  const [first] = statement.tokens
  const last = statement.tokens.at(-1)
  // What a macro declares is documented inside the macro, or beside its entry in the list.
  const isInBody = name.ancestry && !name.call && first?.source === name.source && last?.source === name.source
  const written = isInBody && first.startIndex <= name.startIndex && name.endIndex <= last.endIndex
  const home = written ? name.source : source
  return {
    name: names.at(-1) ?? '',
    source: home,
    node: home.root,
    span: written ? { startIndex: first.startIndex, endIndex: last.endIndex } : statement.span,
    nameAt: written ? name.startIndex : name.at,
    conditions,
    visibility: statement.visibility,
    ...annotated(source, annotations),
  }
}

export function declarationOf(source: Source, scope: Scope, members: Member[], qualifiers: string[] = []): Declaration {
  const path = [...pathOf(scope), ...qualifiers]
  const aliases = scope.aliases.map((alias) => [...pathOf(scope.parent), alias])
  return {
    name: path.at(-1) ?? '',
    path,
    aliases: [[...shortPathOf(scope), ...qualifiers], ...aliases],
    source,
    node: source.root,
    span: scope.span,
    members,
    partial: scope.kind !== 'record' || qualifiers.length > 0,
    unreadable: scope.unreadable,
  }
}

/** Sorts members by the scope that declares them. `int Widget::size() {` belongs to `Widget`. */
export function byScope(source: Source, rows: [Entity, Member][]): Map<Entity, Declaration> {
  const declarations = new Map<Scope, Map<string, Declaration>>()
  const holders = new Map<Entity, Declaration>()
  for (const [entity, member] of rows) {
    const { scope } = entity.statement
    const qualifiers = entity.names.slice(0, -1)
    const inScope = declarations.get(scope) ?? new Map<string, Declaration>()
    const declaration = inScope.get(qualifiers.join()) ?? declarationOf(source, scope, [], qualifiers)
    declaration.members.push(member)
    declarations.set(scope, inScope.set(qualifiers.join(), declaration))
    holders.set(entity, declaration)
  }
  return holders
}

export const macroGap = (source: Source, name: Token): Gap => ({
  reason: `The macro "${name.text}" may add members, and can't be expanded from the text`,
  source,
  node: { startIndex: name.at, endIndex: name.at },
})

export const includeGap = (source: Source, { path, span }: Include): Gap => ({
  reason: `"${path}" is included between the braces, and may add members`,
  source,
  node: span,
})

/** The entries of a kernel-doc or GTK-Doc comment on a whole type: `@name: text`, each up to the next or a blank line. */
export function listedDocs(comment: string): Map<string, string> {
  const entries = comment.matchAll(/^\s*@(\w+):[ \t]*(.*(?:\n(?!\s*@\w+:)[ \t]*\S.*)*)/gm)
  return new Map([...entries].map(([, name = '', text = '']) => [name, text]))
}
