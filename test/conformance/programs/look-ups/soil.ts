enum Soil {
  Clay,
  Peat,
  Loam,
  Silt,
}

function bySwitch(s: Soil) {
  switch (s) {
    case Soil.Clay:
      return 'mattock'
    case Soil.Peat:
    case Soil.Loam:
      return 'spade'
  }
  return 'hoe'
}

function afterLog(s: Soil) {
  console.error('looking up', s)
  switch (s) {
    default:
      return 'hoe'
    case Soil.Clay: {
      console.error('hard going')
      return 'mattock'
    }
    case Soil.Peat:
    case Soil.Loam:
      return 'spade'
  }
}

function byIf(s: Soil) {
  if (s === Soil.Clay) return 'mattock'
  else if (s === Soil.Peat || Soil.Loam === s) return 'spade'
  return 'hoe'
}

function byAssignment(s: Soil) {
  let tool: string
  switch (s) {
    case Soil.Clay:
      tool = 'mattock'
      break
    case Soil.Peat:
      tool = 'slane'
    case Soil.Loam:
      tool = 'spade'
      break
    default:
      tool = 'hoe'
  }
  return tool
}

const TOOLS = { [Soil.Clay]: 'mattock', [Soil.Peat]: 'spade', [Soil.Loam]: 'spade', [Soil.Silt]: 'hoe' }

function byMap(s: Soil) {
  return TOOLS[s]
}

const SOME = new Map([[Soil.Clay, 'mattock'], [Soil.Silt, 'hoe']])
const byFallback = (s: Soil) => SOME.get(s) ?? 'spade'

function byNesting(s: Soil) {
  if (s === undefined) throw new Error('no soil')
  const found = { [Soil.Clay]: 'mattock' }[s]
  if (found) return found
  return [Soil.Peat, Soil.Loam].includes(s) ? 'spade' : s > Soil.Loam ? 'hoe' : 'none'
}

for (const f of [bySwitch, afterLog, byIf, byAssignment, byMap, byFallback, byNesting])
  console.log(f(Soil.Clay), f(Soil.Peat), f(Soil.Loam), f(Soil.Silt))
