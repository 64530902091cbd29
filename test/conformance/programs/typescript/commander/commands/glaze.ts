import { Command } from 'commander'

class Logged extends Command {
  constructor(name: string) {
    super(name)
    this.option('--verbose', 'Say more')
  }
}

export class GlazeCommand extends Logged {
  constructor() {
    super('glaze')
    this.description('Mix a glaze').addColours()
  }

  addColours() {
    return this.option('--tint <colour>', 'The colour', 'clear')
  }
}
