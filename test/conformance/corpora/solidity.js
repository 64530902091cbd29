import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { compareRows, valuesIn } from '../programs/compile-time.js'
import { createRandom } from '../random.js'

const npm = ['solc@0.8.37', '@ethereumjs/evm@10.0.0', '@openzeppelin/contracts@5.7.0', 'solady@0.1.26']

/** The compiler, and a virtual machine that runs what it makes: a constant is worked out where it is used. */
function toolchain(packages) {
  const require = createRequire(join(packages, 'package.json'))
  const compile = (sources, outputSelection, stopAfter) => {
    const input = { language: 'Solidity', sources, settings: { outputSelection: { '*': outputSelection }, stopAfter } }
    return JSON.parse(require('solc').compile(JSON.stringify(input)))
  }
  async function gettersOf({ abi, evm }) {
    const machine = await require('@ethereumjs/evm').createEVM()
    const code = Buffer.from(evm.deployedBytecode.object, 'hex')
    const values = new Map()
    for (const { name, outputs } of abi.filter(({ type }) => type === 'function')) {
      const data = Buffer.from(evm.methodIdentifiers[`${name}()`], 'hex')
      const { exceptionError, returnValue } = await machine.runCode({ code, data, gasLimit: 10n ** 7n })
      const word = exceptionError ? undefined : BigInt(`0x${Buffer.from(returnValue).toString('hex')}`)
      if (word !== undefined) values.set(name, outputs[0].type.startsWith('int') ? BigInt.asIntN(256, word) : word)
    }
    return values
  }
  /** The value of each declaration that compiles and does not revert. Each is a line of one contract. */
  async function valuesOf(lines) {
    const text = `contract Probe {\n${lines.join('\n')}\n}`
    const selection = { '*': ['abi', 'evm.deployedBytecode.object', 'evm.methodIdentifiers'] }
    const { errors = [], contracts } = compile({ probe: { content: text } }, selection)
    const faults = errors.filter(({ severity }) => severity === 'error')
    if (faults.length === 0) return gettersOf(contracts.probe.Probe)
    const refused = new Set(
      faults.map(({ sourceLocation }) => text.slice(0, sourceLocation.start).split('\n').length - 2),
    )
    return valuesOf(lines.filter((_, index) => !refused.has(index)))
  }
  return { compile, valuesOf }
}

/** The compiler's tree lists each contract's enums and integer constants, and the constants are compiled on their own. */
async function libraries({ extract, tally, packages }) {
  const { compile, valuesOf } = toolchain(packages)
  for (const folder of ['@openzeppelin/contracts', 'solady/src'].map((name) => join(packages, 'node_modules', name))) {
    for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.sol'))) {
      const bytes = readFileSync(join(folder, file))
      if (!/\b(?:enum|constant) /.test(bytes)) continue
      const { ast } = compile({ file: { content: String(bytes) } }, { '': ['ast'] }, 'parsing').sources.file
      const written = ({ src }) =>
        String(bytes.subarray(Number(src.split(':')[0])).subarray(0, Number(src.split(':')[1]))).replace(
          /\/\/.*|\n/g,
          ' ',
        )
      const expected = new Map()
      for (const { name: contract, nodes = [] } of ast.nodes) {
        for (const { name, members } of nodes.filter(({ nodeType }) => nodeType === 'EnumDefinition')) {
          for (const [index, member] of members.entries())
            expected.set(`${contract}.${name}.${member.name}`, BigInt(index))
        }
        const constants = nodes.filter(({ constant, typeName }) => constant && /^u?int\d*$/.test(typeName.name))
        const lines = constants.map(
          ({ name, typeName, value }) => `${typeName.name} public constant ${name} = ${written(value)};`,
        )
        for (const [name, value] of lines.length > 0 ? await valuesOf(lines) : [])
          expected.set(`${contract}.${name}`, value)
      }
      compareRows(tally, (name) => `${file} ${name}`, expected, valuesIn(extract, join(folder, file)))
    }
  }
}

const TYPES = ['uint8', 'uint32', 'uint256', 'int16', 'int256']
const LEAVES = [
  '0xff',
  '1_000',
  '2e3',
  '1.5',
  '0.25 ether',
  '3 days',
  '1 gwei',
  'SMALL',
  'WIDE',
  'type(uint8).max',
  'uint8(Kind.B)',
]

async function generated({ extract, tally, scratch, packages }) {
  const { pick, below, expression } = createRandom()
  const { valuesOf } = toolchain(packages)
  const forms = {
    leaf: () => (below(2) ? String(below(100)) : pick(LEAVES)),
    binary: ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>', '**'],
    unary: ['-', '~'],
    wrap: (inner) => `${pick(TYPES)}(${inner})`,
  }
  const prelude = ['enum Kind { A, B }', 'uint8 constant SMALL = 7;', 'int256 constant WIDE = -9;']
  for (let batch = 0; batch < 20; batch++) {
    const lines = Array.from(
      { length: 100 },
      (_, index) => `${pick(['uint256', 'int256'])} public constant V${index} = ${expression(forms)};`,
    )
    const file = join(scratch, `probe${batch}.sol`)
    writeFileSync(file, `contract Probe {\n${[...prelude, ...lines].join('\n')}\n}`)
    compareRows(
      tally,
      (name) => lines[name.slice(1)],
      await valuesOf([...prelude, ...lines]),
      valuesIn(extract, file),
      { key: 'name' },
    )
  }
}

export default [
  { name: 'solidity: OpenZeppelin, Solady', kind: 'real', npm, slow: true, run: libraries },
  { name: 'solidity: generated expressions', kind: 'generated', npm, slow: true, run: generated },
]
