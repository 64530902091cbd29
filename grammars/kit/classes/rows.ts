import type { Declaration, Member, Value } from '../../model/index.js'

/** The declarations with each member changed, or dropped where `change` gives nothing. Empty ones are left out. */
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

/** A field's row: its initialiser is its default, worked out only when the row is shown. */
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
