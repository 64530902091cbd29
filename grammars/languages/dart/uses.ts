import type { Uses } from '../../model/index.js'

/** `[key]`, or a property or method that only reads. */
const READS =
  /^\s*[!?]?(?:\[|\.(?:length|is\w+|keys|values|entries|contains\w*|map|forEach|where|join|first\w*|last\w*|to[A-Z]\w*|indexOf|any|every)\b)/

/** The grammar has no node for `a.b[c]`: the selectors follow the name as its siblings. */
export const USES: Uses = {
  names: ['identifier'],
  roles: {
    read: 'static_final_declaration initialized_identifier spread_element for_loop_parts template_substitution',
    same: 'unconditional_assignable_selector selector',
    changed: 'assignable_expression',
  },
  roleOf: ({ nextNamedSibling: next }, parent) =>
    parent.type !== 'assignable_expression' && next?.type === 'selector' && READS.test(next.text) ? 'read' : undefined,
  literals: ['set_or_map_literal', 'list_literal'],
  functions: [],
  readingMethods: /^$/,
  readingFunctions: /^$/,
}
