import { createCommand } from 'commander'

export default createCommand('report').description('Sum up').argument('[days]', 'How far back', Number.parseInt, 7)
