import { BASE } from './base.js'

export enum Port {
  Admin = BASE + 1,
}
