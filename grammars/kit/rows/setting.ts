import type { Declaration, Gap, Member } from '../../model/index.js'
/** One field of a settings type. Its `key` and `env` are relative to that type. */
export interface Setting {
  member: Member
  /** Set where the field holds another settings type, whose keys then appear in its place. */
  holds?: {
    type: Declaration
    /** Gives `mail.host`, `mail[].host`, `mail.<name>.host`, or for `flat` just `host`. */
    as: 'object' | 'list' | 'map' | 'flat'
    /** The prefix of each nested `env`; `false` if no variable reaches the nested keys. */
    envPrefix?: string | false
    /** The user may leave the whole field out, so nothing inside is required. */
    optional?: boolean
    /** The field also accepts another type, as in `boolean | Options`, and so keeps a row of its own. */
    orElse?: boolean
  }
}

/** A framework's rules: returns the settings of one type. `via` lists the enclosing fields, outermost first. */
export type SettingsReader = (type: Declaration, via: Setting[]) => { settings: Setting[]; gaps?: Gap[] }

export const idOf = ({ source, node }: Declaration) => `${node.id} ${source.path}`
