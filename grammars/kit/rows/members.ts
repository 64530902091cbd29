import type { Declaration, Member, Value } from '../../model/index.js'

/** Maps each declaration's members, dropping those for which `change` returns undefined, then empty declarations. */
export function withMembers(
  declarations: Declaration[],
  change: (member: Member, declaration: Declaration) => Member | undefined,
): Declaration[] {
  return declarations
    .map((declaration) => ({
      ...declaration,
      members: declaration.members.flatMap((member) => change(member, declaration) ?? []),
    }))
    .filter(({ members }) => members.length > 0)
}

/** A field's row: its initialiser is its default, computed only when the row is shown. */
export function asField(member: Member, evaluate: (expression: string) => Value | undefined): Member {
  const { expression } = member
  return {
    ...member,
    compute: () => ({ kind: 'none' }),
    get default() {
      return expression === undefined ? undefined : evaluate(expression)
    },
  }
}

/** The `@param` or `@property` text for one parameter in a class's comment. */
export function parameterDoc(comment: string, name: string): string | undefined {
  const tags = comment.split(/^\s*@(?=[a-z]+\b)/m).slice(1)
  const found = tags.map((tag) => /^(?:param|property)\s+\[?([\w$]+)\]?\s+([\s\S]*)/.exec(tag))
  return found.find((match) => match?.[1] === name)?.[2]?.trim()
}
