import type { Declaration, Member, Source } from '../../model/index.js'
import { variantFacts } from './frameworks/variant-keys.js'
import { optionsOn } from './syntax/attributes.js'
import { bitsTypeOf } from './syntax/flags.js'
import { unraw } from './syntax/item.js'
import { contains, macrosIn } from './syntax/macros.js'
import { unexpandedEnums } from './unexpanded.js'

export function readEnums(source: Source): Declaration[] {
  const { wrappers, flagStarts } = source.memo(macrosIn)
  const withKeyword = (member: Member): Member => {
    const startIndex = flagStarts.get(member.node.startIndex)
    return startIndex === undefined ? member : { ...member, span: { startIndex, endIndex: member.node.endIndex } }
  }
  const enums = source.captured('enum_variant').map((declaration): Declaration => {
    const bits = bitsTypeOf(declaration)
    if (bits) return { ...declaration, type: bits, members: declaration.members.map(withKeyword) }
    // nix's `libc_enum!` takes plain variants, and gives them the C library's values.
    const isRewritten = wrappers.some((wrapper) => wrapper.opaque && contains(wrapper, declaration.node))
    const factsOf = variantFacts(declaration)
    return {
      ...declaration,
      type: representation(declaration) ?? (isRewritten ? undefined : 'isize'),
      implicit: isRewritten ? undefined : 'successor',
      members: declaration.members.map((member) => ({ ...member, name: unraw(member.name), ...factsOf?.(member) })),
    }
  })
  return [...enums, ...unexpandedEnums(source)]
}

/** The integer type in `#[repr(…)]`. An empty string, which is no type, if it depends on the build. */
function representation(declaration: Declaration): string | undefined {
  const integers = optionsOn(declaration, 'repr').filter(({ name }) => /^[iu](?:\d+|size)$/.test(name))
  return integers.some(({ when }) => when) ? '' : integers[0]?.name
}
