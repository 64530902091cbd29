import { BASE } from './base.js'

export enum Port {
  // biome-ignore lint/style/useLiteralEnumMembers: the value is to come from another file.
  Admin = BASE + 1,
}
